/* Places for a network's vertices, such that distances in the plane are near those in the graph. */
/* global DATA, RECORD */
/* exported layOutNetwork */
"use strict";

/** @typedef {Map<number, number[]>} Graph The neighbours of each vertex. */

/** The same numbers in [0, 1) on every run, so that a page always looks the same. @type {() => () => number} */
function randomNumbers() {
	let seed = 1;
	return () => (seed = seed * 48271 % 2147483647) / 2147483647;
}

/**
 * The graph of some bars' cycles. All the edges of a long record would pull it into a knot, so it has a spanning
 * forest of the longest-lived ones, and the two longest-lived of each vertex. Other edges come after all of theirs.
 * @type {(bars: Bar[], others: {corners: number[], duration: number}[]) => Graph}
 */
function strongEdges(bars, others) {
	const durations = new Map(), graph = new Map(), parents = new Map();
	for (const bar of bars)
		for (const [cell, duration] of bar.cellDurations(RECORD[1]))
			durations.set(cell, (durations.get(cell) || 0) + duration);
	const root = start => {
		let vertex = start;
		for (; parents.has(vertex); vertex = parents.get(vertex))
			if (parents.has(parents.get(vertex)))
				parents.set(vertex, parents.get(parents.get(vertex)));
		return vertex;
	};
	const cells = [...durations].sort((a, b) => b[1] - a[1] || a[0] - b[0]).map(([cell]) => DATA.cells[cell]);
	for (const corners of [...cells, ...others.sort((a, b) => b.duration - a.duration).map(edge => edge.corners)]) {
		corners.filter(vertex => !graph.has(vertex)).forEach(vertex => graph.set(vertex, []));
		corners.forEach((u, i) => {
			const v = corners[(i + 1) % corners.length], apart = root(u) !== root(v);
			const wanted = apart || cells.length + others.length < 100 || Math.min(graph.get(u).length, graph.get(v).length) < 2;
			if (u === v || !wanted || (!apart && graph.get(u).includes(v)))
				return;
			if (apart)
				parents.set(root(u), root(v));
			graph.get(u).push(v);
			graph.get(v).push(u);
		});
	}
	return graph;
}

/** The distance to each vertex that can be reached, nearest first. @type {(graph: Graph, start: number) => Map<number, number>} */
function distancesFrom(graph, start) {
	const distances = new Map([[start, 0]]);
	for (const [vertex, distance] of distances)
		for (const other of graph.get(vertex))
			if (!distances.has(other))
				distances.set(other, distance + 1);
	return distances;
}

/**
 * Lowers the stress of one component by stochastic gradient descent: pair after pair is moved towards its distance,
 * by ever smaller steps. A large component uses its edges, and the distances from a sample of `pivots` vertices.
 * @type {(graph: Graph, members: number[], pivots: number, places: Map<number, number[]>) => void}
 */
function relax(graph, members, pivots, places) {
	const ROUNDS = 24, random = randomNumbers(), pairs = [], stride = Math.ceil(members.length / pivots);
	let diameter = 1;
	members.forEach(vertex => places.set(vertex, [random(), random()]));
	members.forEach((vertex, i) => {
		const partners = i % stride ? graph.get(vertex).map(other => [other, 1]) : distancesFrom(graph, vertex);
		for (const [other, distance] of partners)
			if (stride > 1 ? distance : other > vertex) {
				const pair = {a: places.get(vertex), b: places.get(other), distance};
				const slot = Math.floor(random() * (pairs.length + 1));
				pairs.push(pairs[slot]);
				pairs[slot] = pair;
				diameter = Math.max(diameter, distance);
			}
	});
	for (let round = 0; round < ROUNDS; round++) {
		const rate = diameter ** 2 * (0.05 / diameter ** 2) ** (round / (ROUNDS - 1));
		for (const {a, b, distance} of pairs) {
			const dx = a[0] - b[0], dy = a[1] - b[1], length = Math.sqrt(dx * dx + dy * dy) || 1;
			const move = Math.min(1, rate / (distance * distance)) * (length - distance) / (2 * length);
			a[0] -= move * dx;
			a[1] -= move * dy;
			b[0] += move * dx;
			b[1] += move * dy;
		}
	}
}

/** Sets the components side by side on shelves. @type {(components: number[][][]) => void} */
function shelve(components) {
	const boxes = components.map(points => {
		const low = [0, 1].map(axis => points.reduce((least, point) => Math.min(least, point[axis]), Infinity));
		const size = [0, 1].map(axis => points.reduce((most, point) => Math.max(most, point[axis] - low[axis]), 0) + 0.8);
		return {points, low, size};
	}).sort((a, b) => b.size[1] - a.size[1]);
	const width = 1.1 * Math.sqrt(boxes.reduce((area, box) => area + box.size[0] * box.size[1], 0));
	let x = 0, y = 0, shelf = 0;
	for (const {points, low, size} of boxes) {
		if (x && x + size[0] > width)
			[x, y, shelf] = [0, y + shelf, 0];
		for (const point of points) {
			point[0] += x - low[0];
			point[1] += y - low[1];
		}
		x += size[0];
		shelf = Math.max(shelf, size[1]);
	}
}

/** A place for each vertex of the bars' cycles and of other edges, for all time. @type {(bars: Bar[], others?: object[]) => Map<number, number[]>} */
function layOutNetwork(bars, others = []) {
	const PAIRS = 250000, graph = strongEdges(bars, others), places = new Map(), components = [];
	for (const vertex of graph.keys())
		if (!places.has(vertex)) {
			const members = [...distancesFrom(graph, vertex).keys()];
			relax(graph, members, Math.max(6, PAIRS / graph.size), places);
			components.push(members.map(member => places.get(member)));
		}
	shelve(components);
	return places;
}
