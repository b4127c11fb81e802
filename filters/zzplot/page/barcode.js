/* The barcode: a lane for each dimension, with the longest bars at its top. */
/* global DATA, TYPES, INK, FOLLOWED, clamp, startDrawing, addDot, drawText, listTicks, packRows, rowHeights */
/* exported Barcode */
"use strict";

/** @typedef {{bar: Bar, left: number, right: number, row: number, y: number, height: number}} Mark */

class Barcode {
	/** @param {HTMLCanvasElement} canvas Where it is drawn. */
	constructor(canvas) {
		this.canvas = canvas;
		this.still = document.createElement("canvas"); // all that stays while the time moves
		this.marks = new Map();
		this.window = [0, 1];
	}

	/** @type {(time: number) => number} */
	place(time) {
		const [low, high] = this.window;
		return Barcode.MARGIN + (time - low) / (high - low) * (this.width - 2 * Barcode.MARGIN);
	}

	/** @type {(x: number) => number} */
	timeAt(x) {
		const [low, high] = this.window;
		return low + (x - Barcode.MARGIN) / (this.width - 2 * Barcode.MARGIN) * (high - low);
	}

	/** Packs the bars that reach into the window. @type {(bars: Bar[]) => {dim: number, marks: Mark[], rows: number}[]} */
	packLanes(bars) {
		const lanes = new Map(), edge = Barcode.MARGIN / 2;
		this.marks.clear();
		for (const bar of bars.filter(each => each.birth <= this.window[1] && each.death >= this.window[0])) {
			const mark = {bar, left: Math.max(edge, this.place(bar.birth)), right: Math.min(this.width - edge, this.place(bar.death))};
			if (!lanes.has(bar.dim))
				lanes.set(bar.dim, []);
			lanes.get(bar.dim).push(mark);
			this.marks.set(bar, mark);
		}
		return [...lanes].sort((a, b) => a[0] - b[0]).map(([dim, marks]) => {
			const rows = packRows(marks, this.width, marks.length > Barcode.FEW ? 3 : 12);
			return {dim, marks, rows};
		});
	}

	/** Lays out and draws the bars, which come longest first. @type {(bars: Bar[], timeWindow: number[]) => void} */
	arrange(bars, timeWindow) {
		const HEADING = 34, pen = startDrawing(this.canvas);
		this.window = timeWindow;
		this.width = Math.max(this.canvas.clientWidth, 4 * Barcode.MARGIN);
		this.bottom = this.canvas.clientHeight - 26;
		for (const tick of listTicks(...timeWindow, this.width)) {
			const x = this.place(tick.time), half = 3.6 * tick.text.length;
			pen.fillStyle = "#e8eaee";
			pen.fillRect(Math.round(x), 8, 1, this.bottom - 6);
			drawText(pen, tick.text, clamp(x, half + 2, this.width - half - 2), this.bottom + 14, {align: "center"});
		}
		const lanes = this.packLanes(bars), total = lanes.reduce((sum, lane) => sum + Math.sqrt(lane.rows), 0);
		const room = Math.max(lanes.length, this.bottom - 6 - HEADING * lanes.length);
		let y = 0;
		for (const {dim, marks, rows} of lanes) {
			drawText(pen, `dimension ${dim}`, Barcode.MARGIN / 2, y + 20, {colour: INK, font: "bold 13px"});
			drawText(pen, `${marks.length} bar${marks.length > 1 ? "s, longest at the top" : ""}`, 120, y + 20);
			y += HEADING;
			const heights = rowHeights(rows, room * Math.sqrt(rows) / total), middles = heights.map(height => (y += height) - height / 2);
			for (const mark of marks) {
				Object.assign(mark, {y: middles[mark.row], height: heights[mark.row]});
				this.drawMark(pen, mark, mark.bar.type.colour, marks.length > Barcode.FEW);
			}
		}
		if (!lanes.length)
			drawText(pen, "no bars", this.width / 2, this.bottom / 2, {align: "center", font: "15px"});
		if (DATA.dates || DATA.origin)
			drawText(pen, DATA.dates ? "UTC" : `time since ${DATA.origin}`, this.width - 12, 20, {align: "right"});
		Object.assign(this.still, {width: this.canvas.width, height: this.canvas.height});
		this.still.getContext("2d").drawImage(this.canvas, 0, 0);
	}

	/**
	 * Where there is room, a closed end is a dot, an open one a ring, and no end an arrow.
	 * @type {(pen: CanvasRenderingContext2D, mark: Mark, colour: string, crowded: boolean) => void}
	 */
	drawMark(pen, {bar, left, right, y, height}, colour, crowded) {
		const thickness = clamp(height * (height < 6 ? 0.75 : crowded ? 0.5 : 0.34), 0.3, 6), radius = Math.min(4.5, height * 0.42);
		const type = TYPES.indexOf(bar.type);
		pen.fillStyle = colour;
		pen.fillRect(left, y - thickness / 2, Math.max(right - left, 1.5), thickness);
		if (height < 6 || (crowded && right - left < 30))
			return;
		Object.assign(pen, {strokeStyle: colour, lineWidth: 1.4});
		if (bar.death === Infinity)
			pen.fill(new Path2D(`M${right - 2} ${y - radius - 1}l9 ${radius + 1}l-9 ${radius + 1}z`));
		for (const [time, open] of [[bar.birth, type & 2], [bar.death, type & 1]])
			if (time >= this.window[0] && time <= this.window[1]) {
				pen.beginPath();
				addDot(pen, this.place(time), y, radius - 0.5);
				pen.fillStyle = open ? "#fff" : colour;
				pen.fill();
				pen.stroke();
			}
	}

	/** Adds the cursor and the bar that is followed. @type {(time: number, followed: ?Bar) => void} */
	draw(time, followed) {
		const pen = startDrawing(this.canvas), mark = this.marks.get(followed);
		pen.globalAlpha = mark ? 0.75 : 1;
		pen.drawImage(this.still, 0, 0, this.canvas.clientWidth, this.canvas.clientHeight);
		pen.globalAlpha = 1;
		pen.fillStyle = INK;
		pen.fillRect(this.place(time) - 0.75, 8, 1.5, this.bottom - 4);
		if (!mark)
			return;
		pen.fillStyle = "#fff";
		pen.fillRect(mark.left - 2, mark.y - 4.5, mark.right - mark.left + 4, 9);
		this.drawMark(pen, {...mark, height: 14}, FOLLOWED, false);
	}

	/** The nearest bar within a few pixels. @type {(x: number, y: number) => ?Bar} */
	barAt(x, y) {
		let nearest = null, least = 7;
		for (const mark of this.marks.values()) {
			const distance = Math.max(mark.left - x, x - mark.right, 0) + Math.abs(y - mark.y);
			if (distance < least)
				[nearest, least] = [mark.bar, distance];
		}
		return nearest;
	}
}

Barcode.MARGIN = 24;
Barcode.FEW = 60; // in a fuller lane, short bars have no marks at their ends
