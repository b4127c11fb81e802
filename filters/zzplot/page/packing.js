/* Rows for bars, so that those that do not overlap share one. */
/* exported packRows, rowHeights */
"use strict";

/** @type {(row: Uint8Array, from: number, to: number) => boolean} */
function isFree(row, from, to) {
	if (row[to - 1])
		return false;
	for (let x = from; x < to; x++)
		if (row[x])
			return false;
	return true;
}

/**
 * Gives each mark in turn the first row with room for its pixels from `left` to `right`, and a gap after them.
 * Returns the number of rows.
 * @type {(marks: {left: number, right: number, row: number}[], width: number, gap: number) => number}
 */
function packRows(marks, width, gap) {
	const columns = Math.ceil(width) + gap + 2, rows = [], firstFree = new Uint32Array(columns);
	for (const mark of marks) {
		const from = Math.floor(mark.left), to = Math.ceil(mark.right) + gap;
		let row = 0;
		for (let x = from; x < to; x++)
			row = Math.max(row, firstFree[x]);
		while (row < rows.length && !isFree(rows[row], from, to))
			row++;
		if (row === rows.length)
			rows.push(new Uint8Array(columns));
		rows[row].fill(1, from, to);
		for (let x = from; x < to; x++)
			while (firstFree[x] < rows.length && rows[firstFree[x]][x])
				firstFree[x]++;
		mark.row = row;
	}
	return rows.length;
}

/**
 * Shares a height among rows. Where they are crowded the first ones, which hold the longest bars, get more.
 * @type {(count: number, height: number) => number[]}
 */
function rowHeights(count, height) {
	const even = height / count, extra = Math.max(0, Math.min(11 - even, height / 24));
	const heights = Array.from({length: count}, (_, row) => even + extra * 0.85 ** row);
	const total = heights.reduce((sum, each) => sum + each, 0);
	return heights.map(each => Math.min(26, each * height / total));
}
