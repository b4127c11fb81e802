/* What the user has chosen, and the page that follows from it. */
/* global DATA, BARS, RECORD, Barcode, View, makeScene, clamp, countUpTo, listCell, roundTime, timeText */
/* exported Explorer, element */
"use strict";

/** @type {(id: string) => HTMLElement} */
function element(id) {
	return document.getElementById(id);
}

/** @type {(count: number, noun: string) => string} */
function counted(count, noun) {
	return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

class Explorer {
	constructor() {
		Object.assign(this, {bars: BARS, followed: null, window: RECORD, time: RECORD[0], playback: null});
		this.scene = makeScene(() => this.draw());
		this.showOthers = this.scene.follow(null);
		this.barcode = new Barcode(element("barcode"));
		this.view = new View(element("view"), this.scene);
	}

	/** After the bars, the window or the page's size have changed. @type {() => void} */
	arrange() {
		[element("slider").min, element("slider").max] = this.window;
		element("count").value = (this.bars.length < BARS.length ? `${this.bars.length} of ` : "") + counted(BARS.length, "bar");
		this.barcode.arrange(this.bars, this.window);
		this.draw();
	}

	/** @type {() => void} */
	draw() {
		const alive = this.bars.filter(bar => bar.isAlive(this.time) && (this.showOthers || bar === this.followed));
		element("slider").value = this.time;
		element("time").value = timeText(this.time);
		element("slider").setAttribute("aria-valuetext", element("time").value);
		element("zoom-bar").disabled = !this.followed;
		this.barcode.draw(this.time, this.followed);
		this.view.draw(this.time, alive, this.followed);
		const overview = counted(alive.length, "bar") + (DATA.cellTimes ? " with a class in the space" : ` alive at ${timeText(this.time)}`);
		const [heading, summary, cycle] = this.followed ? this.describe(this.followed)
			: [overview, "Click a bar or a cycle to follow it.", ""];
		if (element("heading").textContent !== heading)
			element("heading").textContent = heading;
		element("summary").textContent = summary;
		element("cycle").value = cycle;
	}

	/** A heading, a summary and the cycle's cells. @type {(bar: Bar) => string[]} */
	describe(bar) {
		const LISTED = 400, heading = `${bar.title()}, ${bar.life()}`, moment = countUpTo(bar.moments, this.time);
		if (!bar.isAlive(this.time))
			return [heading, `It is not alive at ${timeText(this.time)}.`, ""];
		if (!moment && !bar.isClass)
			return [heading, `The table has no cycle for it before ${timeText(bar.moments[0])}.`, ""];
		const cycle = bar.cycleAt(this.time), cells = [...cycle].slice(0, LISTED).map(listCell).sort();
		const which = bar.isClass ? "Its chain" : `Cycle ${moment} of ${bar.moments.length}, from ${timeText(bar.moments[moment - 1])},`;
		return [
			heading,
			`${which} has ${counted(cycle.size, "cell")}:`,
			cells.join(" ") + (cycle.size > LISTED ? " \u2026" : ""),
		];
	}

	/** The nearest time that is short to write. @type {(time: number) => number} */
	rounded(time) {
		return clamp(roundTime(time, this.window[1] - this.window[0]), ...this.window);
	}

	/** The window moves if it must. @type {(time: number) => void} */
	goTo(time) {
		const half = (this.window[1] - this.window[0]) / 2;
		this.time = clamp(time, ...RECORD);
		if (this.playback)
			this.playback.time = this.time;
		if (this.time < this.window[0] || this.time > this.window[1])
			this.setWindow(this.time - half, this.time + half);
		else
			this.draw();
	}

	/** To the next or previous change of the bar that is followed, or of any. @type {(direction: number) => void} */
	step(direction) {
		let nearest = direction * Infinity;
		for (const bar of this.followed ? [this.followed] : this.bars)
			for (const time of [bar.birth, ...bar.moments, bar.death])
				if (direction * (time - this.time) > 0 && direction * (nearest - time) > 0)
					nearest = time;
		if (Number.isFinite(nearest))
			this.goTo(nearest);
	}

	/** Follows a bar, or none, from this time if it has a cycle then. @type {(bar: ?Bar, time?: number) => void} */
	follow(bar, time = this.time) {
		if (bar !== this.followed)
			this.showOthers = this.scene.follow(bar);
		this.followed = bar;
		this.goTo(!bar || (bar.isAlive(time) && time >= bar.moments[0]) ? time : bar.moments[0]);
	}

	/** To the next shorter or longer bar. @type {(direction: number) => void} */
	followNext(direction) {
		this.follow(this.bars[clamp(this.bars.indexOf(this.followed) + direction, 0, this.bars.length - 1)] || null);
	}

	/** @type {(wanted: (bar: Bar) => boolean) => void} */
	filter(wanted) {
		this.bars = BARS.filter(wanted);
		if (!this.bars.includes(this.followed))
			this.follow(null);
		this.arrange();
	}

	/** The window stays within the record, and the time within the window. @type {(low: number, high: number) => void} */
	setWindow(low, high) {
		const whole = RECORD[1] - RECORD[0], least = Math.max(whole * 1e-9, Math.abs(low) * 1e-12, DATA.dates ? 0.01 : 0);
		const width = Math.max(high - low, least), start = clamp(low, RECORD[0], RECORD[1] - width);
		this.window = width >= whole ? RECORD : [start, start + width];
		if (this.time < this.window[0] || this.time > this.window[1])
			this.time = this.rounded(this.time);
		this.arrange();
	}

	/** @type {(factor: number, centre?: number) => void} */
	zoom(factor, centre = this.time) {
		this.setWindow(...this.window.map(time => centre + (time - centre) / factor));
	}

	/** @type {() => void} */
	fitBar() {
		if (!this.followed)
			return;
		const {birth} = this.followed, death = Math.min(this.followed.death, RECORD[1]);
		this.setWindow(birth - (death - birth) / 10, death + (death - birth) / 10);
	}

	/** @type {() => void} */
	fitAll() {
		this.scene.camera.reset();
		this.setWindow(...RECORD);
	}

	/** Plays the window, or the part of it in which the bar that is followed lives, round and round. @type {() => void} */
	togglePlay() {
		const SECONDS = 20, playback = this.playback = this.playback ? null : {time: this.time, clock: performance.now()};
		element("play").textContent = playback ? "Pause" : "Play";
		const advance = () => {
			if (!playback || this.playback !== playback)
				return;
			const life = this.followed ? [this.followed.birth, this.followed.death] : this.window;
			const [low, high] = life.map(time => clamp(time, ...this.window)), clock = performance.now();
			playback.time += (high - low) * element("speed").value * Math.min(clock - playback.clock, 250) / (1000 * SECONDS);
			playback.clock = clock;
			if (playback.time < low || playback.time >= high)
				playback.time = low;
			this.time = Math.max(low, this.rounded(playback.time));
			this.draw();
			setTimeout(advance, 20);
		};
		advance();
	}
}
