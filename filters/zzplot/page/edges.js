/* The complex's other edges, drawn faintly under the cycles. */
/* global DATA, INK, addDot, clamp, countUpTo, listShifts, nearestImage */
/* exported EDGES, edgeDurations, OtherEdges */
"use strict";

/** Each has its two ends, and the times at which it comes and goes in turn. See page_edges.h. */
const EDGES = (DATA.edges ? DATA.edges.list : []).map(([u, v, ...changes]) => ({ends: [u, v], times: changes.map(place => DATA.edges.times[place])}));

/** The ends of each edge, and for how long it is there up to `end`. @type {(end: number) => {corners: number[], duration: number}[]} */
function edgeDurations(end) {
	return EDGES.map(({ends, times}) => ({corners: ends, duration: times.reduce((sum, time, i) => sum + (i % 2 ? time - end : end - time), 0)}));
}

/** @type {(bars: Bar[], time: number) => Set<number>} */
function cycleVertices(bars, time) {
	return new Set(bars.flatMap(bar => [...bar.cycleAt(time)].flatMap(cell => DATA.cells[cell])));
}

class OtherEdges {
	/** @param {Scene} scene Where their ends lie. */
	constructor(scene) {
		Object.assign(this, {scene, shown: EDGES.length > 0, lines: [], neighbours: new Map()});
	}

	/** Whether the vertices outside the cycles leave their places in a layout, to lie beside the cycles. @type {() => boolean} */
	movesNeighbours() {
		return this.shown && this.scene.abstract && !this.scene.showsAllEdges();
	}

	/** Those that are there at this time; all of them, or those at these bars' cycles. @type {(time: number, bars: Bar[]) => number[][]} */
	choose(time, bars) {
		const alive = EDGES.filter(({times}) => countUpTo(times, time) % 2).map(({ends}) => ends);
		if (this.scene.showsAllEdges())
			return alive;
		const inCycles = cycleVertices(bars, time);
		return alive.filter(ends => ends.some(vertex => inCycles.has(vertex)));
	}

	/**
	 * A neighbour goes amid the vertices that it is joined to, and a little away from the middle. Its own angle and
	 * distance keep it apart from others there.
	 * @type {(edges: number[][], fixed: Set<number>) => void}
	 */
	placeNeighbours(edges, fixed) {
		const {camera} = this.scene, anchors = new Map();
		for (const [vertex, other] of edges.flatMap(([u, v]) => [[u, v], [v, u]]))
			if (!fixed.has(vertex))
				(anchors.get(vertex) || anchors.set(vertex, []).get(vertex)).push(camera.project(this.scene.locate(other)));
		const middle = camera.project(camera.centre);
		for (const [vertex, points] of anchors) {
			const [x, y] = [0, 1].map(axis => points.reduce((sum, point) => sum + point[axis], 0) / points.length);
			const angle = Math.atan2(y - middle[1], x - middle[0]) + 3.4 * (vertex * 0.618034 % 1 - 0.5), reach = 26 + vertex % 3 * 6;
			this.neighbours.set(vertex, [x + reach * Math.cos(angle), y + reach * Math.sin(angle), 0]);
		}
	}

	/**
	 * An edge through a side of a periodic box is a half at each end. The followed cycle keeps its edges where it sticks out.
	 * @type {(edges: number[][], time: number, followed: ?Bar) => number[][][]}
	 */
	periodicLines(edges, time, followed) {
		const {scene} = this, shifts = listShifts(scene.periods(time)), moved = new Map();
		const cells = followed ? [...followed.cycleAt(time)] : [];
		(scene.unwrap(cells, time) || []).forEach((positions, k) => positions.forEach((position, i) => moved.set(DATA.cells[cells[k]][i], position)));
		const half = (from, to) => [from, nearestImage(to, from, shifts).map((value, axis) => (value + from[axis]) / 2)];
		return edges.map(ends => ends.map(vertex => moved.get(vertex) || scene.locate(vertex, time)))
			.flatMap(([a, b]) => [half(a, b), half(b, a)]).map(line => line.map(position => scene.camera.project(position)));
	}

	/** The bars are alive at this time. @type {(time: number, bars: Bar[], followed: ?Bar) => void} */
	arrange(time, bars, followed) {
		const {scene} = this, edges = this.shown ? this.choose(time, followed ? [followed] : bars) : [];
		this.neighbours.clear();
		if (this.movesNeighbours())
			this.placeNeighbours(edges, cycleVertices(bars, time));
		this.lines = scene.periods(time).length ? this.periodicLines(edges, time, followed)
			: edges.map(ends => ends.map(vertex => this.neighbours.get(vertex) || scene.camera.project(scene.locate(vertex, time))));
	}

	/** @type {(pen: CanvasRenderingContext2D) => void} */
	draw(pen) {
		const paths = [new Path2D(), new Path2D()], dots = new Path2D();
		for (const [a, b] of this.lines) {
			const path = paths[Number(this.scene.hides(a.map((value, axis) => (value + b[axis]) / 2)))];
			path.moveTo(a[0], a[1]);
			path.lineTo(b[0], b[1]);
		}
		const opacity = this.scene.edgeOpacity * (this.scene.abstract ? clamp(150 / this.lines.length, 0.4, 1) : 1);
		paths.forEach((path, behind) => Object.assign(pen, {strokeStyle: INK, lineWidth: 1, globalAlpha: behind ? opacity / 3 : opacity}).stroke(path));
		this.neighbours.forEach(([x, y]) => addDot(dots, x, y, 2.5));
		Object.assign(pen, {fillStyle: "#9aa2ae", globalAlpha: 1}).fill(dots);
	}
}
