# Loaded by every test file. Each test runs in a folder of its own, with pipefail.
# shellcheck disable=SC2034 # the test files use these

bats_require_minimum_version 1.5.0

TOP=${BATS_TEST_DIRNAME%/tests*}
HELPERS=$TOP/tests/helpers
CASES=$TOP/tests/data/cases
V1=$TOP/tests/data/v1
MISREAD=$TOP/tests/data/misread
WANTED=$TOP/tests/data/wanted
SEEDS=$TOP/tests/fuzz/seeds
EXAMPLES=$TOP/man/examples

setup() {
	set -o pipefail
	cd "$BATS_TEST_TMPDIR" || return
	local reports="log_path='$BATS_TEST_TMPDIR.sanitizer'"
	export ASAN_OPTIONS=${ASAN_OPTIONS:-}:handle_abort=1:$reports UBSAN_OPTIONS=print_stacktrace=1:$reports TSAN_OPTIONS=$reports
}

# A sanitizer's report fails the test, even one that expects a program to fail or ignores its status.
teardown() {
	local reports=("$BATS_TEST_TMPDIR".sanitizer.*)
	[ -e "${reports[0]}" ] || return 0
	cat "${reports[@]}"
	return 1
}

# The arguments, a line each.
lines() {
	printf '%s\n' "$@"
}

# Opens a test that takes seconds, so that a plain `make check` stays short.
# A test that compares chapters with the whole run always runs.
thorough() {
	[ -n "${THOROUGH:-}" ] || skip 'THOROUGH=1 runs it'
}

# seeds COUNT [FIRST]: the seeds of a test on random inputs. Unless THOROUGH is set, only the first quarter.
seeds() {
	local count=$1 first=${2:-1}
	[ -n "${THOROUGH:-}" ] || count=$(((count + 3) / 4))
	seq "$first" $((first + count - 1))
}

# Standard input is these lines, with a space for each tab.
# This, `says` and the next two start no process when all is well, since the tests call them thousands of times.
is() {
	local parts wanted=
	mapfile -d '' parts
	(($# == 0)) || printf -v wanted '%s\n' "$@"
	[ "${#parts[@]}" -le 1 ] && [ "${parts[*]//$'\t'/ }" = "$wanted" ] && return
	printf %s "$wanted" >"$BATS_TEST_TMPDIR/is.wanted"
	printf %s "${parts[*]}" | tr '\t' ' ' | diff "$BATS_TEST_TMPDIR/is.wanted" -
	return 1
}

# same_as COMMAND...: standard input is what the command writes, and the command succeeds and writes something.
same_as() {
	local wanted=$BATS_TEST_TMPDIR/same_as.$BASHPID
	"$@" </dev/null >"$wanted" && [ -s "$wanted" ] && cmp - "$wanted"
}

# says TEXT FILE: the file is one whole line that holds the text. It is shown if the test fails.
says() {
	local said
	mapfile said <"$2"
	printf %s "${said[@]}" >&2
	[[ ${#said[@]} -eq 1 && ${said[0]} == *"$1"*$'\n' ]]
}

# was_refused TEXT: refused.err is one line that holds the text, and refused.out has no #end.
was_refused() {
	local parts
	mapfile -d '' parts <refused.out
	says "$1" refused.err && [[ $'\n'${parts[*]} != *$'\n#end'* ]]
}

# ends_with STATUS TEXT COMMAND...: the command is refused with that text and exit status.
ends_with() {
	local status=0
	"${@:3}" >refused.out 2>refused.err || status=$?
	was_refused "$2" && [ "$status" -eq "$1" ]
}

refuses() {
	ends_with 1 "$@"
}

misused() {
	ends_with 2 "$@" </dev/null
}

# The `dim type birth death` of each bar of a cone stream; the arguments go to conereduce.
cone_bars() {
	conereduce --pairs-only "$@" | zzbars | tail -n +2 | cut -f 2-5 | LC_ALL=C sort
}

bars() {
	zz2cone | cone_bars "$@"
}

# apex ZIGZAG [OPTION]...: every bar's chain.
apex() {
	zz2cone "$1" | conereduce --all "${@:2}" | liftcycles
}

# proves ZIGZAG [OPTION]...
proves() {
	apex "$@" | zzcheck --all "$1" >/dev/null
}

# npy TYPE FORTRAN SHAPE [BYTES]: the header of a .npy file, and bytes with printf's escapes.
npy() {
	printf '\x93NUMPY\1\0v\0%-117s\n%b' "{'descr': '$1', 'fortran_order': $2, 'shape': ($3), }" "${4:-}"
}

# byte_array SHAPE: a .npy file of the numbers on standard input, which are from 0 to 255.
byte_array() {
	npy '|u1' False "$1" "$(awk '{ for (i = 1; i <= NF; i++) printf "\\0%03o", $i }')"
}

# The Betti numbers of a cone stream in dimensions 0 to 2, a line for each of the times that are given.
betti_at() {
	cone_bars | awk -v times="$*" '{ dim[NR] = $1; birth[NR] = $3; death[NR] = $4 }
		END {
			count = split(times, at, " ")
			for (i = 1; i <= count; i++) {
				betti[0] = betti[1] = betti[2] = 0
				for (k = 1; k <= NR; k++) betti[dim[k]] += birth[k] <= at[i] && (death[k] == "inf" || at[i] < death[k])
				print betti[0], betti[1], betti[2]
			}
		}'
}

# edited FILE SCRIPT COMMAND...: the command reads the file as sed changes it.
edited() {
	sed "$2" "$1" >edited.in
	"${@:3}" <edited.in
}

needs() {
	command -v "$1" >/dev/null || skip "$1 is not installed; it is in the package $2"
}

# Sanitizers reserve more address space than any limit allows.
has_address_limits() {
	(ulimit -v 400000 && ASAN_OPTIONS='' UBSAN_OPTIONS='' TSAN_OPTIONS='' zz2cone --version) >/dev/null 2>&1
}

needs_address_limits() {
	has_address_limits || skip "this build cannot start under ulimit -v"
}

# limit_memory KIB: for the rest of this shell. Under a sanitizer the test goes on without a limit.
limit_memory() {
	! has_address_limits || ulimit -v "$1"
}

# noted TEXT COMMAND...: the command succeeds with one note that holds the text, and none under --quiet.
# Its output is passed on.
noted() {
	local text=$1
	shift
	"$@" --quiet >quiet.out 2>noted.err && [ ! -s noted.err ] && "$@" >noted.out 2>noted.err || return
	says "$text" noted.err && cmp quiet.out noted.out && cat noted.out
}

# The command succeeds with nothing on standard error. Its output is passed on.
silent() {
	"$@" 2>silent.err && [ ! -s silent.err ] && return
	cat silent.err >&2
	return 1
}

# Waits up to ten seconds for a file to hold a line that matches.
appears() {
	for _ in $(seq 200); do
		! grep -qs -- "$1" "$2" || return 0
		sleep 0.05
	done
	return 1
}
