/* Where vertices lie at each time, and what is drawn under the cycles. There is a class for each kind of data. */
/* global DATA, BARS, RECORD, Camera, ShadedMesh, addDot, clamp, countUpTo, edgeDurations, layOutNetwork, unwrapCells */
/* exported makeScene */
"use strict";

class Scene {
	/** @param {?number[]} angles Those of a scene that can be turned. */
	constructor(angles) {
		this.camera = new Camera(angles);
		this.named = false; // vertices are the user's own, and get dots and names
		this.margin = 12;
		this.edgeOpacity = 0.3;
		this.abstract = false; // places are a layout's, and mean nothing
	}

	/** Returns whether the other bars can be shown beside this one. @type {(bar: ?Bar) => boolean} */
	follow() {
		return true;
	}

	/** The vertices that are drawn even outside any cycle. @type {(time: number) => Iterable<number>} */
	backdropVertices() {
		return [];
	}

	/** @type {(projected: number[]) => boolean} */
	hides() {
		return false;
	}

	/** False where all the other edges would be a tangle, so that only those at the cycles are shown. @type {() => boolean} */
	showsAllEdges() {
		return true;
	}

	/** The vectors of a periodic box. @type {(time: number) => number[][]} */
	periods() {
		return [];
	}

	/** In a periodic box, the positions of each cell's corners. @type {(cells: number[], time: number) => ?number[][][]} */
	unwrap() {
		return null;
	}

	/** The outline of a vertex that stands for a region. @type {(vertex: number) => ?Path2D} */
	outline() {
		return null;
	}

	/** Grey dots. @type {(pen: CanvasRenderingContext2D, time: number) => void} */
	drawBackdrop(pen, time) {
		const vertices = [...this.backdropVertices(time)], radius = clamp(36 / Math.sqrt(vertices.length), 1, 4);
		pen.beginPath();
		for (const vertex of vertices) {
			const [x, y] = this.camera.project(this.locate(vertex, time));
			addDot(pen, x, y, radius);
		}
		pen.fillStyle = "#b9bfc9";
		pen.fill();
	}
}

/** A layout that time does not change. In a large network the bar that is followed gets one of its own. */
class NetworkScene extends Scene {
	constructor() {
		super(null);
		Object.assign(this, {named: true, abstract: true, margin: 44, whole: layOutNetwork(BARS, this.showsAllEdges() ? edgeDurations(RECORD[1]) : [])});
	}

	showsAllEdges() {
		return DATA.names.length <= NetworkScene.SMALL;
	}

	follow(bar) {
		const own = Boolean(bar) && bar.dim > 0 && this.whole.size > NetworkScene.SMALL;
		this.places = own ? layOutNetwork([bar]) : this.whole;
		this.camera.frame([...this.places.values()].flat(), 2);
		return !own;
	}

	backdropVertices() {
		return this.places.keys();
	}

	locate(vertex) {
		return this.places.get(vertex);
	}
}

NetworkScene.SMALL = 40;

class PointScene extends Scene {
	/** @param {object} cloud See page_scene.h. */
	constructor(cloud) {
		super(cloud.dims > 2 ? cloud.view : null);
		Object.assign(this, {named: true, margin: 24, cloud, tracks: DATA.names.map(() => ({frames: [], places: []}))});
		cloud.members.forEach((members, frame) => members.forEach((vertex, place) => {
			this.tracks[vertex].frames.push(frame);
			this.tracks[vertex].places.push(place);
		}));
	}

	/** Frames the points while the bar lives, or all of them. */
	follow(bar) {
		const [first, last] = bar && !bar.isClass ? [bar.birth, bar.death].map(time => this.frameAt(time)) : [0, Infinity];
		this.camera.frame(this.cloud.positions.slice(first, last + 1).flat(), this.cloud.dims);
		return true;
	}

	/** @type {(time: number) => number} */
	frameAt(time) {
		const frame = Math.max(0, countUpTo(this.cloud.times, time) - 1);
		return frame - frame % this.cloud.stride;
	}

	backdropVertices(time) {
		return this.cloud.members[this.frameAt(time)];
	}

	showsAllEdges() {
		return !this.camera.solid || DATA.names.length <= 60;
	}

	periods(time) {
		return this.cloud.periods[this.frameAt(time)] || [];
	}

	unwrap(cells, time) {
		const periods = this.periods(time);
		return periods.length && !DATA.cellTimes ? unwrapCells(cells.map(cell => DATA.cells[cell]), vertex => this.locate(vertex, time), periods) : null;
	}

	/** Between two frames a cycle may use the points of either. */
	locate(vertex, time) {
		const {frames, places} = this.tracks[vertex], {dims, positions} = this.cloud, frame = this.frameAt(time);
		let i = Math.max(0, countUpTo(frames, frame) - 1);
		if (frames[i] < frame && frames[i + 1] === frame + 1)
			i++;
		return positions[frames[i]].slice(dims * places[i], dims * (places[i] + 1));
	}
}

class MeshScene extends Scene {
	/** @param {{positions: number[], triangles: number[], wires: number[], edges: number[][], view: number[]}} mesh See page_scene.h. */
	constructor(mesh) {
		super(mesh.view);
		Object.assign(this, {mesh, shaded: new ShadedMesh(mesh), edgeOpacity: 0.7});
		this.camera.frame(mesh.positions, 3);
	}

	/** The point of the vertex's edge at which the function has this value. */
	locate(vertex, time) {
		const edge = this.mesh.edges[vertex], [from, to] = edge.slice(6);
		const share = from === to ? 0.5 : clamp((time - from) / (to - from), 0, 1);
		return [0, 1, 2].map(axis => edge[axis] + share * (edge[3 + axis] - edge[axis]));
	}

	hides(projected) {
		return this.shaded.hides(projected);
	}

	drawBackdrop(pen) {
		this.shaded.draw(pen, this.camera);
		pen.beginPath();
		this.mesh.wires.forEach((vertex, i) => {
			const [x, y] = this.camera.project(this.mesh.positions.slice(3 * vertex, 3 * vertex + 3));
			pen[i % 2 ? "lineTo" : "moveTo"](x, y);
		});
		Object.assign(pen, {strokeStyle: "#9aa2ae", lineWidth: 1}).stroke();
	}
}

/** The pixel grid of zzcube, with the frames under it if there are any. */
class PixelScene extends Scene {
	/**
	 * @param {{places: number[][], outlines?: string[], size?: number[], times?: number[], pictures?: string[]}} film See page_scene.h.
	 * @param {() => void} redraw Called when a picture has been decoded.
	 */
	constructor(film, redraw) {
		super(null);
		Object.assign(this, {film, redraw, shown: null, loading: false, failed: new Set()});
		this.size = film.size || [0, 1].map(axis => film.places.reduce((most, place) => Math.max(most, place[axis]), 0) + 1);
		this.camera.frame([0, 0, ...this.size], 2);
	}

	locate(vertex) {
		return this.film.places[vertex];
	}

	outline(vertex) {
		if (!this.film.outlines || !this.film.outlines[vertex])
			return null;
		const path = new Path2D(), [e, f] = this.camera.project([0, 0]);
		path.addPath(new Path2D(this.film.outlines[vertex]), {a: this.camera.scale, d: this.camera.scale, e, f});
		return path;
	}

	/** The last picture stays up until the one that is wanted has been decoded. @type {(frame: number) => void} */
	load(frame) {
		if (this.loading || this.failed.has(frame) || (this.shown && this.shown.frame === frame))
			return;
		const image = new Image();
		image.onload = image.onerror = event => {
			if (event.type === "load")
				this.shown = {frame, image};
			else
				this.failed.add(frame);
			this.loading = false;
			this.redraw();
		};
		this.loading = true;
		image.src = `data:image/png;base64,${this.film.pictures[frame]}`;
	}

	drawBackdrop(pen, time) {
		const {scale} = this.camera, [x, y] = this.camera.project([0, 0]), [width, height] = this.size.map(side => side * scale);
		pen.fillStyle = "#f3f4f6";
		pen.fillRect(x, y, width, height);
		if (this.film.pictures && this.film.pictures.length)
			this.load(Math.max(0, countUpTo(this.film.times, time) - 1));
		pen.imageSmoothingEnabled = !this.shown || this.shown.image.width < this.size[0] || scale < 3;
		if (this.shown)
			pen.drawImage(this.shown.image, x, y, width, height);
		pen.fillStyle = "#8883";
		for (let column = 0; scale >= 8 && column <= this.size[0]; column++)
			pen.fillRect(x + column * scale - 0.5, y, 1, height);
		for (let row = 0; scale >= 8 && row <= this.size[1]; row++)
			pen.fillRect(x, y + row * scale - 0.5, width, 1);
	}
}

/** The voxel grid of zzcube, as the box round all the cycles. */
class VoxelScene extends Scene {
	/** @param {{places: number[][], view: number[]}} grid See page_scene.h. */
	constructor({places, view}) {
		super(view);
		const ends = [0, 1, 2].map(axis => [Math.min, Math.max].map(pick => places.reduce((end, place) => pick(end, place[axis]), places[0][axis])));
		Object.assign(this, {places, box: [0, 1, 2, 3, 4, 5, 6, 7].map(corner => ends.map((pair, axis) => pair[corner >> axis & 1]))});
		this.camera.frame(this.box.flat(), 3);
	}

	locate(vertex) {
		return this.places[vertex];
	}

	drawBackdrop(pen) {
		const corners = this.box.map(corner => this.camera.project(corner).slice(0, 2));
		pen.beginPath();
		corners.forEach((point, corner) => [1, 2, 4].filter(axis => corner & axis).forEach(axis => {
			pen.moveTo(...corners[corner ^ axis]);
			pen.lineTo(...point);
		}));
		Object.assign(pen, {strokeStyle: "#9aa2ae", lineWidth: 1}).stroke();
	}
}

/** @type {(redraw: () => void) => Scene} */
function makeScene(redraw) {
	const Kind = {network: NetworkScene, points: PointScene, mesh: MeshScene, pixels: PixelScene, voxels: VoxelScene}[DATA.scene.kind];
	return new Kind(DATA.scene, redraw);
}
