#!/usr/bin/env bats

load helpers/common

limited() (
	limit_memory "$1"
	"${@:2}"
)

@test "each limit gives a refusal that names it" {
	refuses 'limit of 1000000000' conereduce < <(lines '#cone 1 steps 1000000001' '#end')
	refuses 'limit of dimension 63' zz2cone <<<"i $(seq -s ' ' 65)"
	refuses 'limit of 63' conereduce < <(lines '#cone 1 steps 1' 'c 1 inf 64 a' '#end')
	printf 'i %04096d\n' 1 | zz2cone >/dev/null
	refuses 'limit of 4096 bytes' zz2cone < <(printf 'i %04097d\n' 1)
	refuses 'limit of 4096 bytes' zzgraph --frames < <(printf '1 a %04097d\n' 1)
	refuses 'at most 400 digits' zz2cone <<<'t 1e400'
	refuses 'stdin:2: the line is longer than the limit of 16777216' zz2cone < <(echo 'i a' && yes | tr -d '\n')
	refuses 'binary data' zz2cone /dev/zero
}

@test "a count in a header sizes no allocation" {
	for reader in conereduce liftcycles zzbars; do
		refuses 'the header says' limited 40000 $reader < <(lines '#reduced 1 steps 1000000000' 'c 1 1000000000 0 a' '#end')
	done
	lines '#apex 1 steps 1000000000' 't 1 0' 'b 1 inf 0 cc' 'h 1 inf 1:a' '#end' | limited 40000 zzslice | grep 1:a
	refuses 'cut short' limited 40000 zzlevel < <(lines OFF '1000000000 1000000000 0')
	refuses 'cut short' limited 40000 zzcube < <(printf 'P5 16384 16384 255\n')
	refuses 'it has 99999999999 pairs' limited 40000 coneimport --format phat "$V1/walk.cone" <<<99999999999
}

@test "running out of memory is one line" {
	needs_address_limits
	refuses 'out of memory' limited 60000 zz2cone < <(seq 100000000 | sed 's/^/i /')
	refuses 'out of memory' limited 60000 zzgraph --frames < <(yes '1 a b')
}

@test "a full disk fails" {
	[ -w /dev/full ] || skip 'there is no /dev/full'
	to_full() { "$@" >/dev/full; }
	refuses 'cannot write the output' to_full zz2cone "$V1/walk.zz"
	refuses 'cannot write the output' to_full zzbars "$V1/walk.apex"
	refuses 'cannot write the output' to_full zzplot --help
	workload swarm 100 100 1 | zz2cone >cone
	refuses 'cannot write the output' to_full coneexport --format phat cone
}

@test "a closed pipe ends a stage quietly, even with its signal ignored" {
	workload swarm 100 400 1 >z
	(zz2cone z 2>said || true) | head -n 1 >/dev/null
	(trap '' PIPE && zz2cone z 2>>said || true) | head -n 1 >/dev/null
	[ ! -s said ]
}

@test "bad usage is one line and exit 2" {
	misused "unknown option '--nothing'" zz2cone --nothing
	misused 'too many operands' zz2cone a b
	misused 'too few operands' zzcheck
	misused '--field needs a value' conereduce --field
	misused '--all takes no value' conereduce --all=1
	misused 'auto|lazy|sweep' conereduce --method fast
}

@test "--stats prints counts, time and memory" {
	zz2cone --stats "$V1/walk.zz" 2>&1 >/dev/null | grep -Ex 'zz2cone: 21 steps, 14 cells, [0-9.]+ s, .* peak memory [0-9.]+ MiB'
}

@test "a stage that keeps working shows progress on a terminal" {
	thorough
	{ echo '#apex 1 steps 0' && yes '# more' || true; } | onterminal -- zzslice | grep -Ex 'zzslice: [0-9]+ lines read'
	workload graph 5000 400000 1 | zz2cone >cone # far too long for the lazy reduction
	onterminal -- conereduce --method lazy cone | grep -Ex 'conereduce: [0-9]+ of [0-9]+ (columns reduced|cycles matched)'
}

@test "an option's bad value is named, and so are options that do not go together" {
	misused '--max-dim needs a whole number from 0 to 62' zzgraph --max-dim 63
	misused '--threads needs a whole number from 1 to 256' zzcheck --threads 0 z
	misused '--threshold needs a decimal number' zzcube --threshold x
	misused '--until needs a time, a date, or the word end' zzbars --until x
	misused '--betti goes with' zzbars --betti --format fzz
	misused '--dates goes with' zzbars --dates --format gudhi
	misused '--queries - needs the apex stream as a FILE' zzslice --queries -
	misused '--format is needed' coneexport
	misused "--format needs phat|phat-binary|dipha|mtx, not 'x'" coneexport --format x
	misused '--at-most needs a number' zzgraph --at-most x
	misused 'neither --window nor --frames' zzgraph --columns u,v,start,end --frames
	misused '--radius needs a number from 0 to 1e150' zzrips --radius -1
	misused '0 < ETA <= RHO' zzrips --oscillating 3,2
	misused '0 < ETA <= RHO' zzrips --oscillating 0,2
	misused 'takes no --join' zzrips --oscillating 2,2 --join intersection
	misused '--columns names no coordinate' zzrips --radius 1 --columns id,t
	misused 'three numbers X,Y,Z' zzlevel --direction 1,2
	misused 'a vector that is not zero' zzlevel --direction 0,0.0,0
	misused 'choose one of --axis' zzlevel --axis x --direction 1,2,3 "$WANTED/tri.off"
	misused 'go with --format frames' zzimport --format times --midpoints
	misused 'two angles in degrees' zzplot cycles --view 361,0
	misused 'go with zzplot cycles' zzplot barcode --animate
	misused 'give either --points' zzplot cycles --axis x
	misused '--max-frames needs --resample' zzpoints --max-frames 3
	misused '--only needs names' zzpoints --only ,
	misused 'take one file' zzpoints --delay 2,1 --hold 1 a b
}

@test "after -- a word is a file, whatever it looks like" {
	cp "$V1/walk.zz" ./--stream
	zz2cone -- --stream | cmp - "$V1/walk.cone"
}

@test "a time that arithmetic would make too long is refused" {
	lines '1e399 a b' '1e-400 a b' >t
	refuses 'the window after time' zzgraph --window 9e399 t
	lines '0 a b' '1e-400 b c' >t
	refuses 'has too many digits' zzgraph --frames --midpoints t
	lines 't 1e399' 'i a' | zz2cone --every 1e-100 >cone
	refuses 'holds too many multiples' conereduce cone
}

@test "--dates writes the years 0 to 9999, and no others" {
	dated() { lines "t $1" 'i a' | zz2cone | conereduce | zzbars --dates; }
	dated -62167219200 | tail -n 1 | cut -f 4 | is '0000-01-01 00:00:00'
	dated 253402300799.5 | tail -n 1 | cut -f 4 | is '9999-12-31 23:59:59.5'
	refuses 'outside the years 0 to 9999' dated -62167219200.5
	refuses 'outside the years 0 to 9999' dated 253402300800
}
