/* The cycles at one time, drawn over their scene. */
/* global DATA, TYPES, INK, FOLLOWED, OtherEdges, startDrawing, addDot, drawText, drawWalls */
/* exported View */
"use strict";

/** @typedef {{lines: Path2D, faces: Path2D, dots: Path2D, regions: Path2D[]}} Layer */

class View {
	/**
	 * @param {HTMLCanvasElement} canvas Where it is drawn.
	 * @param {Scene} scene What lies under the cycles.
	 */
	constructor(canvas, scene) {
		Object.assign(this, {canvas, scene, time: 0, drawn: new Map(), edges: new OtherEdges(scene)});
	}

	/** A vertex's place on the canvas. It is noted, with its bar, for the pointer. @type {(vertex: number, bar: Bar, time: number) => number[]} */
	place(vertex, bar, time) {
		if (!this.drawn.has(vertex) || this.drawn.get(vertex).time !== time)
			this.drawn.set(vertex, {time, point: this.scene.camera.project(this.scene.locate(vertex, time))});
		return Object.assign(this.drawn.get(vertex), {bar}).point;
	}

	/** The places of the corners of each cell of a bar's cycle. @type {(bar: Bar) => {corners: number[], points: number[][]}[]} */
	placeCycle(bar) {
		const cells = [...bar.cycleAt(this.time)], unwrapped = this.scene.unwrap(cells, this.time);
		return cells.map((cell, k) => {
			const corners = DATA.cells[cell], times = DATA.cellTimes && DATA.cellTimes[cell];
			if (unwrapped)
				corners.forEach((vertex, i) => this.drawn.set(vertex, {time: this.time, point: this.scene.camera.project(unwrapped[k][i])}));
			return {corners, points: corners.map((vertex, i) => this.place(vertex, bar, times ? times[i] : this.time))};
		});
	}

	/** Whether a bar is a void that is seen in three dimensions. @type {(bar: Bar) => boolean} */
	hasWall(bar) {
		return bar.dim === 2 && this.scene.camera.solid && !DATA.cellTimes;
	}

	/** The followed void stands out among faint ones. @type {(pen: CanvasRenderingContext2D, bars: Bar[], followed: ?Bar) => void} */
	drawVoids(pen, bars, followed) {
		const style = bar => bar === followed ? {colour: FOLLOWED, opacity: 0.95} : {colour: bar.type.colour, opacity: followed ? 0.08 : 0.8};
		drawWalls(pen, [...bars.filter(bar => bar !== followed), ...bars.filter(bar => bar === followed)].flatMap(bar => this.placeCycle(bar)
			.filter(({points}) => points.length > 2)
			.map(({points}) => ({points, near: points.reduce((sum, point) => sum + point[2], 0) / points.length, ...style(bar)}))));
	}

	/** Adds a cell to the layer in front of the scene, or to that behind. @type {(layers: Layer[], cell: object, radius: number) => void} */
	addCell(layers, {corners, points}, radius) {
		const middle = [0, 1, 2].map(axis => points.reduce((sum, point) => sum + point[axis], 0) / points.length);
		const layer = layers[Number(this.scene.hides(middle))], outline = this.scene.outline(corners[0]);
		if (outline) {
			layer.regions.push(outline);
			return;
		}
		if (points.length === 1 || this.scene.named)
			points.forEach(([x, y]) => addDot(layer.dots, x, y, points.length === 1 ? 1.4 * radius : radius));
		if (points.length > 2) { // faces that all run the same way round do not cancel where they overlap
			const [a, b, c] = points, clockwise = (b[0] - a[0]) * (c[1] - a[1]) > (b[1] - a[1]) * (c[0] - a[0]);
			[...(clockwise ? points : points.reverse()), points[0]].forEach(([x, y], i) => layer.faces[i ? "lineTo" : "moveTo"](x, y));
		} else if (points.length === 2) {
			layer.lines.moveTo(points[0][0], points[0][1]);
			layer.lines.lineTo(points[1][0], points[1][1]);
		}
	}

	/** @type {(pen: CanvasRenderingContext2D, bars: Bar[], style: {colour: string, width: number, opacity: number}) => void} */
	drawCycles(pen, bars, {colour, width, opacity}) {
		const layers = [0, 1].map(() => ({lines: new Path2D(), faces: new Path2D(), dots: new Path2D(), regions: []}));
		for (const bar of bars)
			for (const cell of this.placeCycle(bar))
				if (cell.points.length < 3 || !this.hasWall(bar))
					this.addCell(layers, cell, width + 1);
		for (const behind of [1, 0]) {
			const {lines, faces, dots, regions} = layers[behind], alpha = opacity * (behind ? 0.65 : 1);
			Object.assign(pen, {fillStyle: colour, strokeStyle: colour, lineCap: "round", lineWidth: 0.5, globalAlpha: 0.18 * alpha});
			pen.fill(faces);
			pen.stroke(faces);
			pen.globalAlpha = 0.35 * alpha;
			regions.forEach(path => pen.fill(path));
			if (!behind && opacity === 1 && !this.scene.named) {
				Object.assign(pen, {strokeStyle: "#fff", lineWidth: width + 2, globalAlpha: 0.8});
				[lines, dots, ...regions].forEach(path => pen.stroke(path));
			}
			Object.assign(pen, {strokeStyle: colour, lineWidth: behind ? 0.55 * width : width, globalAlpha: alpha});
			[lines, ...regions].forEach(path => pen.stroke(path));
			pen.fill(dots);
		}
		pen.globalAlpha = 1;
	}

	/** A name goes on the side away from the middle, unless it would cover another. @type {(pen: CanvasRenderingContext2D, vertices: number[]) => void} */
	drawNames(pen, vertices) {
		const points = vertices.map(vertex => this.drawn.get(vertex).point), taken = [];
		const middle = [0, 1].map(axis => points.reduce((sum, point) => sum + point[axis], 0) / points.length);
		vertices.forEach((vertex, i) => {
			const letters = [...DATA.names[vertex]], text = letters.slice(0, 14).join("") + (letters.length > 14 ? "\u2026" : "");
			const angle = Math.atan2(points[i][1] - middle[1], points[i][0] - middle[0]), half = 4 * text.length;
			const x = points[i][0] + (half + 9) * Math.cos(angle), y = points[i][1] + 16 * Math.sin(angle);
			if (taken.some(other => Math.abs(other.x - x) < other.half + half && Math.abs(other.y - y) < 13))
				return;
			taken.push({x, y, half});
			drawText(pen, text, Math.max(half, Math.min(x, this.canvas.clientWidth - half)), y, {align: "center", colour: INK, font: "13px"});
		});
	}

	/** The bars are alive at this time, and the longest come first. @type {(time: number, bars: Bar[], followed: ?Bar) => void} */
	draw(time, bars, followed) {
		const pen = startDrawing(this.canvas), hasLoops = bars.some(bar => bar.row.degree === 1);
		const covering = new Set(bars.filter(bar => hasLoops && bar.row.degree > 1)); // a space's surfaces would hide its loops
		const others = bars.filter(bar => bar !== followed && !covering.has(bar));
		this.time = time;
		this.drawn.clear();
		this.scene.camera.prepare(this.canvas.clientWidth, this.canvas.clientHeight, this.scene.margin);
		if (!this.edges.movesNeighbours())
			this.scene.drawBackdrop(pen, time);
		this.edges.arrange(time, bars, bars.includes(followed) ? followed : null);
		this.edges.draw(pen);
		this.drawVoids(pen, bars.filter(bar => this.hasWall(bar)), followed);
		const loops = others.filter(bar => bar.dim > 0 && !this.hasWall(bar)), crowded = this.scene.named && loops.length > View.CROWD;
		const bold = new Set(followed ? [] : crowded ? [loops[0]] : others);
		const faint = {width: crowded ? 0.8 : 1.5, opacity: crowded ? 0.22 : 0.5}, strong = {width: bold.size > 12 ? 1.8 : 3, opacity: 1};
		for (const style of [faint, strong])
			for (const type of TYPES)
				this.drawCycles(pen, others.filter(bar => bar.type === type && bold.has(bar) === (style === strong)), {colour: type.colour, ...style});
		if (crowded && !followed)
			drawText(pen, `The bold cycle is that of the longest bar, ${loops[0].name}.`, 14, 18);
		else if (covering.size && !followed)
			drawText(pen, "Click the bar of a class of degree 2 or more to see it.", 14, 18);
		if (bars.includes(followed))
			this.drawCycles(pen, [followed], {colour: FOLLOWED, width: 3.4, opacity: 1});
		const named = [...this.drawn].filter(([, {bar}]) => !followed || bar === followed).map(([vertex]) => vertex);
		if (this.scene.named && named.length <= (followed ? 60 : 30))
			this.drawNames(pen, named);
	}

	/** The nearest vertex within a few pixels, and a bar whose cycle has it. @type {(x: number, y: number) => ?{vertex: number, bar: ?Bar}} */
	vertexAt(x, y) {
		let nearest = null, least = 10;
		const others = this.edges.movesNeighbours() ? this.edges.neighbours.keys() : this.scene.backdropVertices(this.time);
		for (const vertex of [...this.drawn.keys(), ...others]) {
			const {point, bar = null} = this.drawn.get(vertex)
				|| {point: this.edges.neighbours.get(vertex) || this.scene.camera.project(this.scene.locate(vertex, this.time))};
			const outline = this.scene.outline(vertex);
			const inside = outline && this.canvas.getContext("2d").isPointInPath(outline, x * devicePixelRatio, y * devicePixelRatio);
			const distance = Math.min(Math.hypot(point[0] - x, point[1] - y), inside ? 9 : Infinity);
			if (distance < least)
				[nearest, least] = [{vertex, bar}, distance];
		}
		return nearest;
	}
}

View.CROWD = 30;
