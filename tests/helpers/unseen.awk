# Refuses shell code in which a command can fail unseen: awk -f unseen.awk SCRIPT...
# The shell drops the status of <(...), and of $(...) inside a test, so a comparison of two passes when both fail.
# Only the input of a refusal may come from <(...), since the expected message shows that it arrived.

function complain(message) {
	print FILENAME ":" FNR ": " message
	failed = 1
}

{ command = continued ? command " " $0 : $0 }
{ continued = sub(/\\$/, "", command) }
continued || command ~ /^[ \t]*#/ { next }

command ~ /[ \t=]<\(/ && command !~ /getline/ && (command !~ /^[ \t]*(refuses|misused|ends_with) / || command ~ /(cmp|comm|diff) [^']*<\(/) {
	complain("a failure inside <(...) goes unseen: use a pipe, a file or same_as")
}

command ~ /\[ +"?\$\([^(].*\)"? +(=|==|!=|-eq|-ne|-l[te]|-g[te]) +"?\$\([^(]/ || command ~ /\[ +-z +"?\$\(/ {
	complain("this test can pass when its commands fail: assign their output first, or use same_as")
}

END { exit failed }
