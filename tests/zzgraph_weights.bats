#!/usr/bin/env bats
# zzgraph on matrices, weighted lists, files that are frames, and empty frames.

load helpers/common

# The edges that a zigzag inserts, on one line.
edges() {
	awk '$1 == "i" && NF == 3 { printf "%s%s-%s", gap, $2, $3; gap = " " } END { print "" }'
}

# matrix LINE...: the edges of weight at most 1.5 in a table of these lines.
matrix() {
	lines "$@" >m
	zzgraph --matrix --at-most 1.5 m | edges
}

@test "a stack of distances, a weighted list, a file for each day, and an empty day" {
	silent zzgraph --matrix --at-most 1 "$WANTED/distance-stack.npy" | bars | is '0 cc 0 inf' '1 cc 0 inf'
	silent zzgraph --frames --columns t,u,v,w --at-least 0.5 "$WANTED/weights.txt" | bars --dim 1 | is '1 cc 0 inf'
	silent zzgraph --frames --columns u,v "$WANTED"/day[012].txt | bars --dim 1 | is '1 cc 0 1' '1 cc 2 inf'
	(cat "$WANTED/empty-day.txt" && echo 2) | silent zzgraph --frames | bars --dim 1 | is '1 cc 1 2' '1 cc 3 inf'
}

@test "matrices and lists give the edges that brute force chooses" {
	awk -v seed=1 -v rows=726 -v bounds=9 -f "$HELPERS/numbers.awk" | awk '{
		t = int((NR - 1) / 121); u = int((NR - 1) / 11) % 11; v = (NR - 1) % 11
		w[u, v] = v < u ? w[v, u] : $1
		printf "%s%s", w[u, v], v < 10 ? " " : "\n" >("m" t)
		if (u != v) print t, u, v, w[u, v] }' >list
	for rule in '1 --at-most 5' '-1 --at-least 5' '1 --best lowest'; do
		read -r sign option value <<<"$rule"
		awk -v sign="$sign" -v bound="$value" 'bound == "lowest" || sign * $4 <= sign * bound { print $1, $2, sign * $4, $3 }' list |
			sort -n -k 1,1 -k 2,2 -k 3,3 -k 4,4 | awk '++rank[$1, $2] <= 3 { print $1, $2, $4 }' |
			zzgraph --frames --keep-vertices >expected
		zzgraph --frames --keep-vertices --knn 3 "$option" "$value" list | cmp - expected
		zzgraph --matrix --knn 3 "$option" "$value" m? | cmp - expected
	done
	awk '$4 >= 2 && $4 <= 4' list | zzgraph --frames --keep-vertices >expected
	zzgraph --frames --keep-vertices --at-least 2 --at-most 4 list | cmp - expected
	zzgraph --matrix --at-least 2 --at-most 4 m? | cmp - expected
	zzgraph --matrix --at-least 2 --at-most 4 --every 2 m? | grep '^[id]' | same_as grep '^[id]' expected
	bars <expected | awk '$3 != $4' >wanted
	zzgraph --matrix --at-least 2 --at-most 4 --collapse --stream m? | bars | awk '$3 != $4' |
		diff wanted -
}

@test "a matrix is read with names on its rows, its columns, both or neither" {
	silent matrix '0 1 2' '1 0 1.5' '2 1.5 0' | is '0-1 1-2'
	silent matrix 'a,b,c' '0,1,2' '1,0,1.5' '2,1.5,0' | is 'a-b b-c'
	silent matrix 'a,0,1,2' 'b,1,0,1.5' 'c,2,1.5,0' | is 'a-b b-c'
	silent matrix ',a,b,c' 'a,0,1,2' 'b,1,0,1.5' 'c,2,1.5,0' | is 'a-b b-c'
	silent matrix 'region|a|b|c' 'c|2|1.5|0' 'a|0|1|2' 'b|1|0|1.5' | is 'a-b b-c'
	silent matrix '"a x" "b" "c"' '"a x" 0 1 2' '"b" 1 0 1.5' '"c" 2 1.5 0' | is 'b-c b-a%20x'
	silent matrix ',a,b,c' '0,0,1,2' '1,1,0,1.5' '2,2,1.5,0' | is 'a-b b-c'
	silent matrix ',0,1,2' '0,,1,2' '1,1,,1.5' '2,2,1.5,' | is '0-1 1-2'
	silent matrix 'a;b;c;' '0;1;2;' '1;0;1,5;' ';;;' '2;1,5;0;' | is 'a-b b-c'
	silent matrix '# a comment' '0,1,2,' '' '1,0,1.5,' '2,1.5,0,' | is '0-1 1-2'
	silent matrix 0 | is ''
}

@test "a guess about a matrix gets a note" {
	lines '0,1,2' '0,1,2' '1,0,1' '2,1,0' >m
	noted 'm:1: taking this row as the names' zzgraph --matrix --at-most 1 m | edges | is '0-1 1-2'
	lines 'Distances in km' 'a,b,c' '0,1,2' '1,0,1' '2,1,0' >m
	noted 'm:1: skipping this line as a title' zzgraph --matrix --at-most 1 m | edges | is 'a-b b-c'
	lines ',7,8,9' '7,0,1,2' '8,1,0,1' '9,2,1,0' >m
	noted 'the first column as names' zzgraph --matrix --at-most 1 m | edges | is '7-8 8-9'
	lines ',0.5,2' '0.5,0,1' '2,1,0' >m
	noted 'its first is empty' zzgraph --matrix --at-most 1 m | edges | is '0-1 1-2'
	lines ',1,2' '1,,1' '2,1,' >m
	noted 'its first is empty' zzgraph --matrix --at-most 1 m | edges | is '0-1 1-2'
	silent zzgraph --matrix --at-most 1 --header yes m | edges | is '1-2'
	noted 'give --best highest' zzgraph --matrix --knn 1 --header no m | edges | is '0-1 1-2'
}

@test "NaN is no edge, and an infinite distance is never among the best" {
	silent matrix '0 NaN 1' 'nan 0 NA' '1 NA 0' | is '0-2'
	silent matrix '0,,1' ',,' '1,,0' | is '0-2'
	lines '0 inf 1' 'inf 0 inf' '1 inf 0' | zzgraph --matrix --knn 2 --best lowest | edges | is '0-2'
	lines '0,a,b,' '0,b,c,1' '0,c,d,NaN' >list
	noted 'list:1: skipping a row whose weight is missing (2 in all)' zzgraph --frames --at-most 5 list | edges | is 'b-c'
}

@test "a matrix that is not symmetric gets one note, and either entry makes an edge" {
	lines '0 1 9' '9 0 9' '9 5 0' | tee m0 >m1
	noted 'not symmetric, as between 0 and 1' zzgraph --matrix --at-most 5 m0 m1 | edges | is '0-1 1-2'
	noted 'its own row' zzgraph --matrix --knn 1 --best highest m0 | edges | is '0-1 0-2'
	silent matrix '1 0.30000000000000004' '0.3 1' | is '0-1'
}

@test "the frames of matrices share their vertices, in any order" {
	lines 'a b c' '0 1 2' '1 0 2' '2 2 0' >m9
	lines 'c a b' '0 1 2' '1 0 2' '2 2 0' >m10
	noted 'order of their numbers' zzgraph --matrix --at-most 1 m10 m9 | edges | is 'a-b a-c'
	silent zzgraph --matrix --at-most 1 --as-given m10 m9 | edges | is 'a-c a-b'
	sed 1s/c/d/ m9 >other
	refuses "other: the first matrix has no vertex 'd'" zzgraph --matrix --at-most 1 m9 other
	sed 1d m9 >other
	refuses 'other: this matrix has no names' zzgraph --matrix --at-most 1 m9 other
	refuses 'has 4 rows, and the first has 3' zzgraph --matrix --at-most 1 m9 "$WANTED/distance-stack.npy"
}

@test "a matrix that is cut, ragged or mistyped is refused" {
	for names in '' ',a,b,c,d'; do
		(echo "$names" && lines 'a,0,5,2,3' 'b,5,0,1,1' 'c,2,1,0,1') | if [ "$names" ]; then cat; else cut -d , -f 2-; fi >m
		refuses 'm:4: the matrix has 3 rows and 4 columns' zzgraph --matrix --at-most 1 m
	done
	lines 'a,b,c' '0,5,2' '5,0,1' | refuses "no column has this row's name" zzgraph --matrix --at-most 1
	lines '0 1 2' '1 0' '2 1 0' | refuses 'stdin:2: the row has 2 columns' zzgraph --matrix --at-most 1
	lines '0 1 2' '1 0 x' '2 1 0' | refuses "stdin:2: column 3: 'x' is not a number" zzgraph --matrix --at-most 1
	lines '0 1 x' '1 0 1' '2 1 0' | refuses "stdin:1: column 3: 'x' is not a number" zzgraph --matrix --at-most 1
	lines 'x 0.5' '0.5 0' | refuses "stdin:1: column 1: 'x' is not a number" zzgraph --matrix --at-most 1
	lines 'a a' '0 1' '1 0' | refuses 'is the name of two vertices' zzgraph --matrix --at-most 1
	head -c 300 "$WANTED/distance-stack.npy" | refuses 'cut short' zzgraph --matrix --at-most 1
	npy '<f8' False '9, 100000, 100000' '' >a
	refuses 'cut short' zzgraph --matrix --at-most 1 a
	npy '|u1' False '2, 2, 1' '\0\0\0\0' | refuses 'frames go on the first axis' zzgraph --matrix --at-most 1
	npy '|u1' False '3,' '\0\0\0' | refuses 'squareform' zzgraph --matrix --at-most 1
	npy '|u1' False '9999999, 0, 0' '' | refuses 'the array is empty' zzgraph --matrix --at-most 1
}

@test "a bound is rounded to an array's type, and Fortran order is read" {
	npy '<f4' False '2, 2' '\0\0\0\0\315\314\314\075\315\314\314\075\0\0\0\0' | zzgraph --matrix --at-most 0.1 | edges | is '0-1'
	npy '|b1' True '2, 2, 2' '\0\0\0\1\0\1\0\0' | zzgraph --matrix --at-least 1 | bars | is '0 cc 0 inf' '0 co 0 1'
}

@test "a stack is streamed from a pipe" {
	mkfifo stack
	zzgraph --matrix --at-most 1 --every 1 <stack | zz2cone | conereduce --pairs-only | zzbars >out 3>&- &
	exec 4>stack
	npy '|u1' False '3, 2, 2' '\0\5\5\0\0\1\1\0' >&4
	appears co out
	printf '\0\1\1\0' >&4
	exec 4>&-
	wait $!
}

@test "files that are frames may have a header, or nothing else" {
	lines 'source,target' 'a,b' >d0
	lines 'source,target' >d1
	lines '' '# nobody met' >d2
	lines 'target,source' 'b,a' >d3
	silent zzgraph --frames d? | bars | is '0 cc 0 1' '0 cc 3 inf'
	silent zzgraph --frames --columns u,v d? | bars | is '0 cc 0 1' '0 cc 3 inf'
	silent zzgraph --frames --columns u=source,v=target d0 d1 d3 | bars | is '0 cc 0 1' '0 cc 2 inf'
	lines ',weight,from,to' '0,0.2,a,b' '1,0.7,b,c' >d0
	silent zzgraph --frames --at-least 0.5 d0 | edges | is 'b-c'
	noted 'keeping the edges of every weight' zzgraph --frames d0 | edges | is 'a-b b-c'
	lines 'sep=;' 'Monday' 'from;to' 'a;b' >d0
	noted 'as a title' zzgraph --frames d0 | edges | is 'a-b'
	lines 'p q' '1 2' >d0
	noted 'taking this row as a header' zzgraph --frames --columns u,v d0 | edges | is '1-2'
	lines 'u v' 'v w' | silent zzgraph --frames --columns u,v | edges | is 'u-v v-w'
	refuses 'the stage before has failed' zzgraph --frames --columns u,v </dev/null
}

@test "a row with a time alone is an empty frame" {
	lines 'time,from,to' '0,,' '1,a,b' 2 '3,a,b' | silent zzgraph --frames | bars | is '0 cc 1 2' '0 cc 3 inf'
	lines 't,u,v,place' '1,a,b,home' '2,,,home' | zzgraph --frames | bars | is '0 cc 1 2'
	lines 'a,b,1' ',,2' | silent zzgraph --frames --columns u,v,t | bars | is '0 cc 1 2'
	lines '1 a b' '2 a' | refuses 'stdin:2: column 3 is missing' zzgraph --frames
	lines '1 a b' 2 | zzgraph --window 5 | bars | is '0 cc 1 6'
	printf '1 a b\n2' >rows
	noted 'may be cut short' zzgraph --frames rows | bars | is '0 cc 1 2'
}

@test "options that do not apply are refused" {
	misused 'needs --at-most, --at-least or --knn' zzgraph --matrix
	misused 'takes none of' zzgraph --matrix --knn 1 --window 2
	misused 'need the role w' zzgraph --frames --columns t,u,v --at-most 1
	misused 'needs --frames or --window' zzgraph --columns u,v,start,end,w --knn 1
	misused 'applies only to --knn' zzgraph --frames --at-most 1 --best lowest
	misused 'no edge could be chosen' zzgraph --frames --at-most 1 --at-least 2
	misused 'each file is a frame' zzgraph --window 1 --columns u,v
	misused 'each file is a frame' zzgraph --frames --as-given
}

@test "a bound may be infinite, and numbered rows get a note" {
	lines '0 a b 1e300' '0 b c inf' '0 c d -inf' >t
	zzgraph --frames --at-most inf t | grep -c '^i . .' | is 3
	zzgraph --frames --at-most -inf t | grep '^i . .' | is 'i c d'
	lines '1 0 0.5' '2 0.5 0' >m
	noted 'the first column as the numbers of the rows' zzgraph --matrix --at-most 1 m | grep '^i . .' | is 'i 1 2'
	misused '--header does not apply' zzgraph --matrix --at-most 1 --header no "$WANTED/distance-stack.npy"
}
