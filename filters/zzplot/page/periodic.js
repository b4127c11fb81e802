/* A cycle in a periodic box, drawn in one piece although it crosses the sides. */
/* exported listShifts, nearestImage, unwrapCells */
"use strict";

/** Every sum of the periods, each taken at most once either way. @type {(periods: number[][]) => number[][]} */
function listShifts(periods) {
	const add = (shifts, period) => shifts.flatMap(shift => [0, -1, 1].map(count => shift.map((value, axis) => value + count * period[axis])));
	return periods.reduce(add, [periods[0].map(() => 0)]).slice(1);
}

/** The image of a position that is nearest to another. @type {(position: number[], near: number[], shifts: number[][]) => number[]} */
function nearestImage(position, near, shifts) {
	const image = [...position];
	for (let moved = true; moved;) {
		moved = false;
		for (const shift of shifts) {
			const along = shift.reduce((sum, value, axis) => sum + value * (image[axis] - near[axis]), 0) / Math.hypot(...shift) ** 2;
			if (Math.abs(along) > 0.501 && Math.abs(along) < 1e9) {
				shift.forEach((value, axis) => { image[axis] -= Math.round(along) * value; });
				moved = true;
			}
		}
	}
	return image;
}

/**
 * The positions of each cell's corners. A cell is put beside the first that reaches it.
 * @type {(cells: number[][], locate: (vertex: number) => number[], periods: number[][]) => number[][][]}
 */
function unwrapCells(cells, locate, periods) {
	const shifts = listShifts(periods), cellsAt = new Map(), placed = new Map();
	cells.forEach((corners, cell) => corners.forEach(vertex => (cellsAt.get(vertex) || cellsAt.set(vertex, []).get(vertex)).push(cell)));
	const place = (cell, near) => placed.set(cell, cells[cell].map(vertex => nearestImage(locate(vertex), near, shifts)));
	cells.forEach((corners, start) => {
		const queue = placed.has(start) ? [] : [start];
		queue.forEach(cell => place(cell, locate(corners[0])));
		for (const cell of queue)
			cells[cell].forEach((vertex, i) => {
				for (const other of cellsAt.get(vertex).splice(0).filter(next => !placed.has(next))) {
					place(other, placed.get(cell)[i]);
					queue.push(other);
				}
			});
	});
	return cells.map((corners, cell) => placed.get(cell));
}
