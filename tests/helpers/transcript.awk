# The examples of a manual page or the README. They are the blocks whose first line opens with `$ `.
# With -v want=commands prints their commands, and otherwise their output.

/^\.Bd -literal|^```console/ { opening = 1; next }
/^\.Ed|^```/ { inside = 0 }
opening { inside = /^\$ /; opening = 0 }

inside {
	if (FILENAME !~ /\.md$/) {
		gsub(/\\&/, "")
		gsub(/\\e/, "\\")
	}
	command = continued || sub(/^\$ /, "")
	continued = command && /[|\\]$/
	if (command == (want == "commands"))
		print
}
