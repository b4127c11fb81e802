# Bash completion for the suite. It asks each program's --help, and leaves file names to the shell.

_zigzag_complete() {
	local word=${COMP_WORDS[COMP_CWORD]} before=${COMP_WORDS[COMP_CWORD - 1]} help offers=
	help=$("${COMP_WORDS[0]}" --help 2>/dev/null)
	if [[ $word == -* ]]; then
		offers=$(awk '/^  --/ { print $1 }' <<<"$help")
	elif [[ $before == --* ]]; then
		offers=$(awk -v option="$before" '$1 == option && $2 ~ /\|/ { print $2 }' <<<"$help")
	elif ((COMP_CWORD == 1)); then
		offers=$(awk 'NR == 1 && $4 ~ /\|/ { print $4 }' <<<"$help")
	fi
	COMPREPLY=()
	for help in ${offers//|/ }; do
		if [[ $help == "$word"* ]]; then
			COMPREPLY+=("$help")
		fi
	done
}

complete -o default -F _zigzag_complete coneexport coneimport conejoin conereduce liftcycles zigzag zz2cone zzbars \
	zzcheck zzcube zzexport zzgraph zzimport zzlevel zzplot zzpoints zzrips zzslice zztighten
