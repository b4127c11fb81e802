#!/usr/bin/env bats

load helpers/common

HEADER='bar dim type birth death at cycle'

# drive PAGE SCRIPT: loads the page, runs the script as its user, and prints what that says and what the console got.
drive() {
	{
		sed '/^<\/body>/,$d' "$1"
		printf '<script>%s</script>\n' "$(cat "$HELPERS/drive_page.js")" "$2"
	} >driven.html
	HOME=$PWD timeout 300 chromium --headless --no-sandbox --disable-gpu --disable-dev-shm-usage --no-first-run \
		--disable-background-networking --disable-component-update --disable-sync --host-resolver-rules='MAP * ~NOTFOUND' \
		--user-data-dir="$PWD/profile" --enable-logging=stderr --window-size=1200,800 --virtual-time-budget=5000 \
		--dump-dom "file://$PWD/driven.html" >dom 2>log
	sed -n '/<pre id="said"/,/<\/pre>/p' dom | sed 's/.*<pre id="said"[^>]*>//; /<\/pre>/d; s/&lt;/</g; s/&gt;/>/g'
	grep CONSOLE log || true
}

# The data of a page.
data() {
	sed -n '/^<script id="data"/,/<\/script>/p'
}

@test "a user clicks a bar, moves the slider, hovers, zooms, filters, plays and uses the keys" {
	needs chromium chromium
	zz2cone "$EXAMPLES/walk.zz" | conereduce | liftcycles | zzslice --changes | zzplot explore >page
	drive page '
		const shown = () => say(Number(element("time").value).toFixed(1), "|", element("cycle").value);
		pointAtBar("pointermove", "8", 3);
		say(element("tooltip").textContent);
		pointAtBar("click", "8", 3);
		say(element("heading").textContent);
		shown();
		const [a, c, d] = ["a", "c", "d"].map(vertexPlace);
		say(colourAt(a, vertexPlace("e")));
		slide(1.5);
		shown();
		say(colourAt(a, vertexPlace("b")), [a, c, d].join() === ["a", "c", "d"].map(vertexPlace).join());
		press("ArrowRight");
		shown();
		press("ArrowRight");
		say(element("summary").textContent);
		press("Escape", "ArrowDown");
		say(element("heading").textContent);
		const width = () => (element("slider").max - element("slider").min).toFixed(6), whole = width();
		press("+");
		say(Math.round(whole / width()));
		press("0");
		point("barcode", "wheel", [200, 200], {deltaY: -100});
		say(width() < whole);
		press("0");
		say(element("count").value);
		element("dimensions-0").click();
		say(explorer.barcode.marks.size, element("count").value);
		element("types-cc").click();
		say(explorer.barcode.marks.size);
		element("types-cc").click();
		for (const length of [3.5, 3]) {
			type("length", length);
			say(explorer.barcode.marks.size);
		}
		slide(1);
		press(" ");
		setTimeout(() => say(element("play").textContent, element("time").value > 1), 1000);' |
		is 'bar 8: dimension 1, cc' 'from 1 to 4' 'length 3' 'bar 8: dimension 1, cc, from 1 to 4' '3.0 | a,d a,e c,d c,e' \
			213,62,0 '1.5 | a,b a,d b,c c,d' '213,62,0 true' '2.0 | a,d a,e c,d c,e' 'It is not alive at 4.' \
			'bar 1: dimension 0, cc, from 0 to inf' 2 true '2 bars' '1 1 of 2 bars' 0 0 1 'Pause true'
}

@test "on the page names stay text, times are dates, and points in three dimensions move and turn" {
	thorough
	needs chromium chromium
	lines 'id,t,x,y,z' '</script>,0,0,0,0' '<!--,0,1,0,0' 'c,0,0,1,1' '</script>,60,0,0,1' '<!--,60,1,0,0' 'c,60,0,1,1' >points
	lines "$HEADER" '5000000000 1 cc 0 86400 0 1:</script>,<!-- 1:<!--,c 1:</script>,c' |
		zzplot explore --dates --points points --view 0,0 >page
	drive page '
		pointAtBar("click", "5000000000", 40000);
		slide(0);
		say(element("heading").textContent);
		say(element("cycle").value);
		const rise = () => Math.sign(Math.round(vertexPlace("<\!--")[1] - vertexPlace("<\/script>")[1]));
		say(rise());
		slide(3600);
		say(element("time").value, rise());
		point("view", "pointermove", vertexPlace("<\/script>"));
		say(element("tooltip").textContent.split("\n")[0]);
		point("view", "pointerdown", [10, 10]);
		point("view", "pointermove", [370, 10]);
		say(vertexPlace("<\!--")[0] < vertexPlace("c")[0]);' |
		is 'bar 5000000000: dimension 1, cc, from 1970-01-01 00:00:00 to 1970-01-02 00:00:00' '<!--,c </script>,<!-- </script>,c' \
			0 '1970-01-01 01:00:00 1' '</script>' true
}

@test "the page's ticks are round times, and a point outside the cycles has a tooltip" {
	thorough
	needs chromium chromium
	lines 'id,t,x,y' 'a,0,0,0' 'b,0,1,1' 'c,0,1,0' >points
	lines "$HEADER" '1 0 cc 0 86400 0 1:a' | zzplot explore --dates --points points >page
	drive page '
		for (const high of [1, 100, 86400, 9e6])
			say(listTicks(0, high, 400).map(tick => tick.text).join());
		say([1, 150, 7200, 4e5].map(lengthText).join());
		point("view", "pointermove", explorer.scene.camera.project(explorer.scene.locate(DATA.names.indexOf("b"), 0)));
		say(element("tooltip").textContent.split("\n")[0]);' |
		is '00:00:00,00:00:00.500,00:00:01' '00:00:00,00:00:30,00:01:00,00:01:30' \
			'01-01 00:00,01-01 06:00,01-01 12:00,01-01 18:00,01-02 00:00' '1970-01-01,1970-02-20,1970-04-11' '1 s,2.5 min,2 h,4.63 d' b
}

@test "on the page a level curve rises with the slider, over its mesh" {
	thorough
	needs chromium chromium
	lines OFF '4 4 0' '0 0 0' '4 0 4' '-2 3 4' '-2 -3 4' '3 0 1 2' '3 0 2 3' '3 0 3 1' '3 1 2 3' >cone.off
	zzlevel cone.off | zz2cone | conereduce --dim 1 | liftcycles | zzslice --changes | zzplot explore --mesh cone.off --axis z --view 0,0 >page
	drive page '
		press("ArrowDown");
		const [low, middle, high] = [1, 2, 3].map(time => (slide(time), vertexPlace("0-1")));
		say(element("cycle").value);
		say(low[1] > high[1], Math.abs(low[1] + high[1] - 2 * middle[1]) < 0.1, colourAt(high, vertexPlace("0-3")));
		const [red, green] = colourAt(middle, vertexPlace("0-3")).split(",");
		say(red > 100 && green - red);' | is '0-1,0-2 0-1,0-3 0-2,0-3' 'true true 213,62,0' 2
}

@test "on the page a region lies over the picture of its frame" {
	thorough
	needs chromium chromium
	lines P1 '3 1' '1 0 0' P1 '3 1' '0 1 1' >film
	lines "$HEADER" '1 0 cc 0 inf 0 1:object_0_0_0' '1 0 cc 0 inf 1 1:object_1_1_0' | zzplot explore --frames film >page
	drive page '
		const pixels = () => [0.5, 1.5, 2.5].map(x => colourAt(explorer.scene.camera.project([x, 0.5])).split(","))
			.map(([red, green]) => red === green ? red : red - green > 30 ? "region" : "other");
		pointAtBar("click", "1", 0.5);
		whenPictureShows(0, () => {
			say(element("cycle").value, ...pixels());
			slide(1);
			whenPictureShows(1, () => say(element("cycle").value, ...pixels()));
		});' | is 'object_0_0_0 region 252 252' 'object_1_1_0 252 region region'
}

@test "more than 10,000 bars are thinned with a note, share rows, and can still be clicked" {
	thorough
	awk -v header="$HEADER" 'BEGIN { print header; for (i = 1; i <= 10500; i++)
		printf "%d 1 oc %d %d %d 1:v%d,v%d 1:v%d,w 1:v%d,w\n", i, i, i + (i == 7000 ? 900 : i > 500 ? 20 : 1), i, i, i + 1, i, i + 1 }' >t
	noted 'thinned to the 10000 longest of 10500 bars' zzplot explore t >page
	noted 'thinned to the 3 longest' zzplot explore --limit 3 t | data | grep -o '^{"name":"[0-9]*' | cut -d '"' -f 4 | is 7000 501 502
	needs chromium chromium
	drive page '
		const marks = [...explorer.barcode.marks.values()].sort((a, b) => a.row - b.row || a.left - b.left);
		say(element("notes").hidden, element("notes").textContent);
		say(marks.length, marks[9999].row < 200, marks.every((mark, i) => !i || mark.row > marks[i - 1].row || mark.left > marks[i - 1].right));
		pointAtBar("click", "7000", 7500);
		say(explorer.barcode.marks.get(explorer.followed).row, element("cycle").value);' |
		is 'false Thinned to the 10000 longest of 10500 bars.' '10000 true true' '0 v7000,v7001 v7000,w v7001,w'
}

@test "the page refers to no other file, and its data holds no '<'" {
	lines "$HEADER" '1 0 cc 0 inf 0 1:</script><script>alert(1)%20"\%FF' | silent zzplot explore >page
	data <page | grep -F '"names":["\u003c/script>\u003cscript>alert(1) \"\\%FF"]'
	run ! grep -E '(src|href)="|https?:|url\(|@import' page
}

@test "each cycle is stored as its difference from the one before" {
	zzplot explore --dim 1 "$V1/walk.cycles" | data | grep -F '"changes":[[0,1,2,3],[0,2,4,5]]'
}

@test "a table that the page cannot show is refused" {
	refuses 'this is a table of zzbars, not of zzslice' zzplot explore "$V1/walk.bars"
	refuses 'stdin:2: the bar is not alive at 9' zzplot explore < <(lines "$HEADER" '1 0 cc 0 5 9 1:a')
	refuses "stdin:2: 'a' is no vertex or edge" zzplot explore --mesh "$EXAMPLES/torus.off" < <(lines "$HEADER" '1 0 cc 0 5 0 1:a')
	lines 'id,t,x,y' 'b,0,0,0' >points
	refuses "stdin:2: the points have no 'a'" zzplot explore --points points < <(lines "$HEADER" '1 0 cc 0 5 0 1:a')
	misused 'do not go with zzplot explore' zzplot explore --animate
}

@test "a large mesh and a long run of points are thinned with a note" {
	lines "$HEADER" '1 0 cc 0 inf 1 1:5' >t
	awk 'BEGIN { n = 320; print "OFF"; print n * n, (n - 1) * (n - 1), 0; for (i = 0; i < n * n; i++) print i % n, int(i / n), 0
		for (i = 0; i < n * (n - 1); i++) if (i % n < n - 1) print 4, i, i + 1, i + n + 1, i + n }' >large.off
	noted 'of 102400 vertices' zzplot explore --mesh large.off t | data | grep -F '"edges":[[313,0,0,313,0,0,0,0]]' >/dev/null
	awk 'BEGIN { print "id,t,x,y"; for (i = 0; i < 30000; i++) print i ",0," i ",0" }' >points
	noted 'outside cycles are thinned to one in 2' zzplot explore --points points t | data | grep -F '"names":["5",' >/dev/null
}

@test "a void of voxels, of points across a periodic box, or of a level is a shaded surface" {
	needs chromium chromium
	zzcube --volume --max-dim 2 --connectivity 6 "$WANTED/void.npy" | conereduce --dim 2 | liftcycles | zzslice | silent zzplot explore --view 20,30 >voxels
	awk 'BEGIN { print "x y z" } { print ($1 + 9) % 9, $2, $3 }' "$WANTED/cage.txt" >split.txt
	zzrips --balls 1.68 --max-dim 2 --box 9,0,0 split.txt >z
	apex z --dim 2 | zzslice | silent zzplot explore --points split.txt --box 9,0,0 >points
	zzlevel --max-dim 2 "$WANTED/field.npy" >z
	apex z --dim 2 --min-length 1 | zzslice --at 0.9 | silent zzplot explore --mesh "$WANTED/field.npy" >level
	for case in 'voxels 24' 'points 4' 'level 8'; do
		drive "${case% *}" '
			press("ArrowDown");
			slide(0.95);
			const faces = explorer.view.placeCycle(BARS[0]).map(cell => cell.points);
			const middle = points => [0, 1].map(axis => points.reduce((sum, point) => sum + point[axis], 0) / points.length);
			const colours = faces.map(points => colourAt(middle(points)).split(",").map(Number));
			const sides = faces.map(([a, b]) => Math.hypot(...a.map((value, axis) => value - b[axis])));
			say(faces.length, colours.every(([red, , blue]) => red > blue + 60), new Set(colours.map(([red]) => red >> 4)).size > 1,
				Math.max(...sides) < 1.01 * Math.min(...sides));' | is "${case#* } true true true"
	done
}

@test "a cell on the seam of a periodic grid is drawn at the far side" {
	echo P1 3 2 1 1 1 0 0 0 >band
	zzcube --wrap x --connectivity 4 band | conereduce --dim 1 | liftcycles | zzslice >table
	cut -f 7 table | is cycle '1:0_0,1_0 1:1_0,2_0 1:2_0,0_0'
	zzplot explore table | data | grep -F '"places":[[0,0],[1,0],[2,0],[3,0]]'
	silent zzplot cycles --frames band --connectivity 4 table >/dev/null
}

@test "the page is headed by its title, which stays text, or else by its files" {
	headings() {
		zzplot explore "$@" table | sed -nE 's,^<(title|h1)>(.*)</.*,\2,p' | uniq
	}
	lines "$HEADER" '1 0 cc 0 inf 0 1:0' >table
	for file in p1 p2 p3; do
		lines '0 0' '1 1' >$file
	done
	headings --title $'</title></script>&lt;%41\xff\n' --points p1 | is '&lt;/title&gt;&lt;/script&gt;&amp;lt;%41%FF%0A'
	headings --points p1 | is p1
	headings --points p1 --points p2 --points p3 | is 'p1 &hellip; p3'
	headings --mesh "$EXAMPLES/torus.off" | sed 's,.*/,,' | is torus.off
	headings | is 'Zigzag persistence: bars and cycles' 'Bars and cycles'
}

# The `edges` of a page's data.
edges() {
	zzplot explore --edges "$@" | data | sed -n 's/^"edges"://p'
}

@test "the page has each edge's changes while its bars live, whatever form the zigzag has" {
	lines "$HEADER" '1 0 cc 1 5 1 1:b' >table
	lines 't 0' 'i a' 'i b' 'i c' 'i a b' 'i a c' 't 1' 'd a c' 't 2' 'i c b' 'i a c' 'i a b c' 'd a b c' 'd a c' 't 3' 'd b a' 't 6' 'd b c' >z
	local changes='{"times":[1,2,3],"list":[[0,1,0,2],[0,2,1]]},'
	edges z table | is "$changes"
	{ echo '#zigzag 2 chapter 2' && cat z && echo '#end'; } | edges - table | is "$changes"
	sed 's/ /,/g; s/$/ \r/' z | edges - table | is "$changes"
	grep -v '^t' z | edges - table | is '{"times":[4,5],"list":[[0,1,0],[1,2,1]]},'
	echo "$HEADER" | edges z | is '{"times":[],"list":[]},'
}

@test "edges that do not fit their zigzag or their scene are refused" {
	lines "$HEADER" '1 0 cc 0 inf 0 1:0' >table
	lines 'id,t,x,y' '0,0,0,0' >points
	refuses 'stdin:2: the edge between 0 and b is already in the complex' zzplot explore --edges - table < <(lines 'i 0 b' 'i b 0')
	refuses 'stdin:2: the edge between 0 and b is not in the complex' zzplot explore --edges - table < <(lines 'i 0' 'd 0 b')
	refuses 'stdin:2: the vertex b is repeated' zzplot explore --edges - table < <(lines 'i b' 'i b b')
	refuses "stdin:2: the points have no 'b'" zzplot explore --edges - --points points table < <(lines 'i 0' 'i 0 b')
	refuses "stdin:2: 'b' is no vertex or edge" zzplot explore --edges - --mesh "$EXAMPLES/torus.off" table < <(lines 'i 0' 'i 0 b')
	refuses '#end' zzplot explore --edges - table < <(lines '#zigzag 1' 'i 0')
	refuses 'cone' zzplot explore --edges "$V1/walk.cone" table
	misused '--edges goes with zzplot explore' zzplot cycles --edges z
	misused 'not with --frames' zzplot explore --edges z --frames film
}

@test "too many edges are thinned to those at the longest bars' cycles" {
	lines "$HEADER" '1 0 cc 0 9999999 0 1:long' '2 0 cc 0 9999998 0 1:short' >table
	awk 'BEGIN { print "i long"; print "i long a"; for (i = 0; i < 600000; i++) print "i short a\nd short a"; print "d long a" }' >z
	noted "thinned to those at 1 of the cycles' 2 vertices" zzplot explore --edges z table | data |
		grep -Fx '"edges":{"times":[2,1200003],"list":[[0,2,0,1]]},'
	awk 'BEGIN { print "i long"; print "i long a"; for (i = 0; i < 20000; i++) print "i short", i }' >z
	noted "thinned to those at 1 of the cycles' 2 vertices" zzplot explore --edges z table | data | grep -Fx '"names":["long","short","a"],'
}

@test "the other edges follow the slider, a key and a box hide them, and the types are explained" {
	needs chromium chromium
	lines 't 0' 'i a' 'i b' 'i c' 'i a b' 't 1' 'i b c' 't 2' 'd a b' >z
	lines "$HEADER" '1 0 cc 0 inf 0 1:a' | zzplot explore --edges z >page
	drive page '
		const place = name => explorer.scene.camera.project(explorer.scene.locate(DATA.names.indexOf(name)));
		const shown = () => say(...["ab", "bc"].map(([u, v]) => colourAt(place(u), place(v)) !== "0,0,0"), element("edges").checked);
		[0, 1, 2].forEach(time => { slide(time); shown(); });
		press("e");
		shown();
		element("edges").click();
		shown();
		say(...[...document.querySelectorAll("#meanings b")].filter(term => term.offsetHeight).map(term => term.textContent.slice(0, 2)));' |
		is 'true false true' 'true true true' 'false true true' 'false false false' 'false true true' 'cc co oc oo'
}

@test "other edges do not cross a periodic box, lie beside a large network's cycle, and complete a level" {
	thorough
	needs chromium chromium
	lines 'id,t,x,y' 'a,0,0.5,0' 'b,0,9.5,0' 'c,0,5,3' >points
	zzrips --radius 2 --box 10,0 points >z
	lines "$HEADER" '1 0 cc 0 inf 0 1:c' | zzplot explore --edges z --points points --box 10,0 >page
	drive page '
		const [[a], [b]] = explorer.view.edges.lines;
		explorer.view.edges.lines.forEach(([from, to]) => say(((to[0] - from[0]) / (b[0] - a[0]) * 9).toFixed(2)));' | is -0.50 0.50

	{ lines 't 0' 'i a b' 'i b c' 'i a c' 'i x y' && seq 50 | sed 's/^/i a /'; } >z
	lines "$HEADER" '1 1 cc 0 inf 0 1:a,b 1:b,c 1:a,c' | zzplot explore --edges z >page
	drive page '
		const {lines, neighbours} = explorer.view.edges, [x, y] = vertexPlace("a");
		say(lines.length, [...neighbours.values()].filter(place => Math.hypot(place[0] - x, place[1] - y) < 40).length);
		point("view", "pointermove", neighbours.get(DATA.names.indexOf("7")));
		say(element("tooltip").textContent);' | is '53 50' 7

	lines OFF '4 4 0' '0 0 0' '4 0 4' '-2 3 4' '-2 -3 4' '3 0 1 2' '3 0 2 3' '3 0 3 1' '3 1 2 3' >cone.off
	zzlevel cone.off >z
	apex z --dim 0 --top 1 | zzslice --changes | zzplot explore --edges z --mesh cone.off --axis z --view 0,0 >page
	drive page '
		slide(2);
		say(explorer.view.edges.lines.length, new Set(explorer.view.edges.lines.flat().map(place => place[1].toFixed(1))).size);' | is '3 1'
}
