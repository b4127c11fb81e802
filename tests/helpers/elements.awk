# Parses SVG, fails unless it is well nested, and prints some attributes of each element that matches:
#	awk -v tag=circle -v class=open -v show='cx cy'
# The name `text` stands for the text that follows the element's opening tag.

function attribute(name) {
	if (name == "text")
		return text
	return match(inside, " " name "=\"[^\"]*\"") ? substr(inside, RSTART + length(name) + 3, RLENGTH - length(name) - 4) : "-"
}

BEGIN { RS = "<"; count = split(show, names, " ") }

NR > 1 {
	inside = substr($0, 1, index($0, ">") - 1)
	text = substr($0, length(inside) + 2)
	sub(/\n$/, "", text)
	split(inside, words, /[ \/]/)
	if (inside == "" || index(text, ">") || (inside ~ /^\// && open[depth--] != words[2]))
		broken = 1
	if (inside !~ /^\/|\/$/)
		open[++depth] = words[1]
	if (words[1] == tag && (class == "" || attribute("class") == class))
		for (i = 1; i <= count; i++)
			printf "%s%s", attribute(names[i]), i < count ? " " : "\n"
}

END { exit broken || depth || NR < 2 }
