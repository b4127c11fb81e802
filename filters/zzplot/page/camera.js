/* From the scene to the canvas. In a flat scene y runs down; a solid one has z upright, and can be turned. */
/* global clamp */
/* exported Camera */
"use strict";

class Camera {
	/** @param {?number[]} angles The turn and the tilt in degrees, or null for a flat scene. */
	constructor(angles) {
		this.solid = Boolean(angles);
		[this.turn, this.tilt] = angles || [0, 0];
	}

	/** Frames the points whose coordinates are listed, `dims` for each. @type {(coordinates: number[], dims: number) => void} */
	frame(coordinates, dims) {
		const low = [0, 0, 0], high = [0, 0, 0];
		coordinates.forEach((value, i) => {
			low[i % dims] = i < dims ? value : Math.min(low[i % dims], value);
			high[i % dims] = i < dims ? value : Math.max(high[i % dims], value);
		});
		this.centre = low.map((value, axis) => (value + high[axis]) / 2);
		this.extent = low.map((value, axis) => high[axis] - value);
		if (this.solid) {
			let radius = 0;
			for (let i = 0; i < coordinates.length; i += dims)
				radius = Math.max(radius, Math.hypot(...this.centre.map((value, axis) => coordinates[i + axis] - value)));
			this.extent.fill(1.9 * radius);
		}
		this.reset();
	}

	/** @type {() => void} */
	reset() {
		this.magnification = 1;
		this.shift = [0, 0];
	}

	/** Must be called before each picture. @type {(width: number, height: number, margin: number) => void} */
	prepare(width, height, margin) {
		const fit = Math.min(Math.max(width - 2 * margin, 1) / this.extent[0], Math.max(height - 2 * margin, 1) / this.extent[1]);
		const turn = this.turn * Math.PI / 180, tilt = this.tilt * Math.PI / 180;
		this.size = [width, height];
		this.scale = this.magnification * (fit < Infinity ? fit : 1);
		this.axes = !this.solid ? [[1, 0, 0], [0, 1, 0], [0, 0, 1]] : [
			[Math.cos(turn), -Math.sin(turn), 0],
			[-Math.sin(turn) * Math.sin(tilt), -Math.cos(turn) * Math.sin(tilt), -Math.cos(tilt)],
			[-Math.sin(turn) * Math.cos(tilt), -Math.cos(turn) * Math.cos(tilt), Math.sin(tilt)],
		];
	}

	/** A direction as right, down and towards the viewer. @type {(x: number, y: number, z: number) => number[]} */
	rotate(x, y, z) {
		return this.axes.map(axis => axis[0] * x + axis[1] * y + axis[2] * z);
	}

	/** A point as its place on the canvas and its nearness, all in pixels. @type {(point: number[]) => number[]} */
	project([x, y, z = 0]) {
		const [right, down, near] = this.rotate(x - this.centre[0], y - this.centre[1], z - this.centre[2]);
		return [this.size[0] / 2 + this.shift[0] + this.scale * right, this.size[1] / 2 + this.shift[1] + this.scale * down, this.scale * near];
	}

	/** Turns a solid scene, and moves a flat one. @type {(dx: number, dy: number) => void} */
	drag(dx, dy) {
		if (this.solid)
			[this.turn, this.tilt] = [this.turn + dx / 2, clamp(this.tilt + dy / 2, -90, 90)];
		else
			this.shift = [this.shift[0] + dx, this.shift[1] + dy];
	}

	/** Keeps what is at x, y in its place. @type {(factor: number, x: number, y: number) => void} */
	zoom(factor, x, y) {
		const before = this.magnification;
		this.magnification = clamp(before * factor, 0.5, 200);
		this.shift = [x, y].map((place, axis) => {
			const offset = place - this.size[axis] / 2;
			return offset + (this.shift[axis] - offset) * this.magnification / before;
		});
	}
}
