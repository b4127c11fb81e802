/* The table that zzplot wrote into the page: its bars, and each bar's cycle at any time. */
/* exported DATA, BARS, TYPES, countUpTo, listCell */
"use strict";

/** The members are described in explore.h. */
const DATA = JSON.parse(document.getElementById("data").textContent);

/** In the order of enum bar_type, with the colours of the SVG pictures. */
const TYPES = [
	{name: "cc", meaning: "closed birth, closed death", colour: "#0072b2"},
	{name: "co", meaning: "closed birth, open death", colour: "#e69f00"},
	{name: "oc", meaning: "open birth, closed death", colour: "#009e73"},
	{name: "oo", meaning: "open birth, open death", colour: "#cc79a7"},
];

/** How many numbers of a rising list are at most the value. @type {(list: number[], value: number) => number} */
function countUpTo(list, value) {
	let low = 0;
	for (let high = list.length; low < high;) {
		const middle = (low + high) >> 1;
		if (list[middle] <= value)
			low = middle + 1;
		else
			high = middle;
	}
	return low;
}

/** A cell as the names of its corners. @type {(cell: number) => string} */
function listCell(cell) {
	return DATA.cells[cell].map(vertex => DATA.names[vertex]).join(",");
}

class Bar {
	/** @param {object} row One of DATA.bars. */
	constructor(row) {
		this.row = row;
		this.name = row.name;
		this.dim = row.dim;
		this.type = TYPES[row.type];
		this.birth = DATA.times[row.birth];
		this.death = row.death < 0 ? Infinity : DATA.times[row.death];
		this.isClass = "degree" in row; // of a space, so it belongs to no one time
		this.length = this.death - this.birth;
		this.moments = row.at.map(time => DATA.times[time]);
		this.cells = new Set();
		this.applied = 0; // how many of the changes have been made to `cells`
	}

	/** A bar of zero length counts as alive at its birth. @type {(time: number) => boolean} */
	isAlive(time) {
		return this.isClass || time === this.birth || (this.birth < time && time < this.death);
	}

	/**
	 * The cells of the last cycle up to this time, which last until the next call. A change lists the cells that
	 * come or go, so making it again undoes it.
	 * @type {(time: number) => Set<number>}
	 */
	cycleAt(time) {
		const wanted = this.isClass ? 1 : countUpTo(this.moments, time);
		while (this.applied !== wanted)
			for (const cell of this.row.changes[this.applied < wanted ? this.applied++ : --this.applied])
				if (!this.cells.delete(cell))
					this.cells.add(cell);
		return this.cells;
	}

	/** For each cell that is ever in the cycle, for how long up to `end`. @type {(end: number) => Map<number, number>} */
	cellDurations(end) {
		const durations = new Map(), present = new Set();
		this.row.changes.forEach((change, i) => {
			const rest = Math.min(this.death, end) - this.moments[i];
			for (const cell of change) {
				const leaves = present.delete(cell);
				if (!leaves)
					present.add(cell);
				durations.set(cell, (durations.get(cell) || 0) + (leaves ? -rest : rest));
			}
		});
		return durations;
	}

	/** @type {() => string} */
	title() {
		const degree = this.isClass ? `, a class of degree ${this.row.degree}` : "";
		return `bar ${this.name}: dimension ${this.dim}, ${this.type.name}${degree}`;
	}

	/** @type {() => string} */
	life() {
		return `from ${DATA.texts[this.row.birth]} to ${this.row.death < 0 ? "inf" : DATA.texts[this.row.death]}`;
	}
}

/** The longest first. */
const BARS = DATA.bars.map(row => new Bar(row));
