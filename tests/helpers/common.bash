# Loaded by every test file. Each test runs in a folder of its own, with pipefail.
# shellcheck disable=SC2034 # the test files use these

bats_require_minimum_version 1.5.0

TOP=$(cd "$BATS_TEST_DIRNAME/.." && pwd)
HELPERS=$TOP/tests/helpers
CASES=$TOP/tests/data/cases
V1=$TOP/tests/data/v1
MISREAD=$TOP/tests/data/misread
SEEDS=$TOP/tests/fuzz/seeds
EXAMPLES=$TOP/man/examples

setup() {
	set -o pipefail
	cd "$BATS_TEST_TMPDIR" || return
}

# The arguments, a line each.
lines() {
	printf '%s\n' "$@"
}

# Standard input is these lines, with a space for each tab.
is() {
	tr '\t' ' ' | diff <(if (($#)); then lines "$@"; fi) -
}

# ends_with STATUS TEXT COMMAND...: the command fails with one line that holds the text, and writes no #end.
ends_with() {
	local wanted=$1 text=$2 status=0
	shift 2
	"$@" >refused.out 2>refused.err || status=$?
	cat refused.err
	[ "$status" -eq "$wanted" ] && [ "$(wc -l <refused.err)" -eq 1 ] && grep -qF -- "$text" refused.err &&
		! grep -aq '^#end' refused.out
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

needs() {
	command -v "$1" >/dev/null || skip "$1 is not installed; it is in the package $2"
}

# Sanitizers reserve more address space than any limit allows.
needs_address_limits() {
	(ulimit -v 400000 && zz2cone --version) >/dev/null 2>&1 || skip "this build cannot start under ulimit -v"
}

# noted TEXT COMMAND...: the command succeeds with one note that holds the text, and none under --quiet.
# Its output is passed on.
noted() {
	local text=$1
	shift
	"$@" --quiet >quiet.out 2>noted.err && [ ! -s noted.err ] && "$@" >noted.out 2>noted.err || return
	cat noted.err >&2
	[ "$(wc -l <noted.err)" -eq 1 ] && grep -qF -- "$text" noted.err && cmp quiet.out noted.out && cat noted.out
}

# The command succeeds with nothing on standard error. Its output is passed on.
silent() {
	"$@" 2>silent.err && cat silent.err >&2 && [ ! -s silent.err ]
}

# Waits up to ten seconds for a file to hold a line that matches.
appears() {
	for _ in $(seq 200); do
		! grep -qs -- "$1" "$2" || return 0
		sleep 0.05
	done
	return 1
}
