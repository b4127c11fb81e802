/* Times as text, and round times for the ticks of an axis. */
/* global DATA, BARS, countUpTo */
/* exported RECORD, roundTime, timeText, lengthText, listTicks */
"use strict";

const DAY = 86400;
const ROUND_DURATIONS = [1, 2, 5, 15, 30, 60, 120, 300, 900, 1800, 3600, 7200, 10800, 21600, 43200];
const WHOLE_TIMES = DATA.times.every(Number.isInteger);

/** The times that the page covers. Bars that never die get some room past the last one. @type {() => number[]} */
function findRecord() {
	const low = DATA.times.length ? DATA.times[0] : 0;
	let high = DATA.times.length ? DATA.times[DATA.times.length - 1] : 1;
	const endless = BARS.some(bar => bar.death === Infinity), frames = DATA.scene.times || (DATA.edges ? DATA.edges.times : []);
	if (endless && frames.length)
		high = Math.max(high, frames[frames.length - 1]);
	if (high === low)
		return [low, low + Math.max(1, Math.abs(low) * 1e-9)];
	return [low, endless ? high + (high - low) * 0.02 : high];
}

const RECORD = findRecord();

/** The least of 1, 2 or 5 times a power of ten that is at least this. @type {(least: number) => number} */
function roundStep(least) {
	const power = 10 ** Math.floor(Math.log10(least));
	return power * ([1, 2, 5].find(factor => factor * power >= least) || 10);
}

/** Drops the digits that a window of this width cannot show. @type {(time: number, width: number) => number} */
function roundTime(time, width) {
	const step = Math.max(10 ** Math.floor(Math.log10(width / 2000)), WHOLE_TIMES && width > 20 ? 1 : 0);
	return Number((Math.round(time / step) * step).toPrecision(15));
}

/** As 2019-04-03 10:00:00.250, in UTC. @type {(time: number) => string} */
function dateText(time) {
	return new Date(Math.round(time * 1000)).toISOString().replace("T", " ").replace(/(\.000)?Z/, "");
}

/** A time of the table is shown as it is written there. @type {(time: number) => string} */
function timeText(time) {
	const place = countUpTo(DATA.times, time) - 1;
	if (DATA.times[place] === time)
		return DATA.texts[place];
	return DATA.dates ? dateText(time) : (DATA.origin ? `${DATA.origin} + ` : "") + Number(time.toPrecision(15));
}

/** @type {(length: number) => string} */
function lengthText(length) {
	const [size, unit] = (DATA.dates && [[DAY, " d"], [3600, " h"], [60, " min"], [1, " s"]]
		.find(([seconds]) => length >= 2 * seconds || seconds === 1)) || [1, ""];
	return length === Infinity ? "inf" : Number((length / size).toPrecision(DATA.dates ? 3 : 9)) + unit;
}

/** @type {(low: number, high: number, pixels: number) => {time: number, text: string}[]} */
function listTicks(low, high, pixels) {
	const room = DATA.dates ? 100 : 56 + 7 * Math.min(16, String(roundTime(high, 100 * (high - low))).length);
	const least = (high - low) * room / Math.max(pixels, room), ticks = [];
	const step = !DATA.dates || least < 0.5 ? roundStep(least)
		: ROUND_DURATIONS.find(duration => duration >= least) || DAY * roundStep(Math.max(1, least / DAY));
	const [start, end] = step >= DAY ? [0, 10] : step >= 60 ? [5, 16] : [11, 23];
	for (let i = 0, first = Math.ceil(low / step); i < 100 && (first + i) * step <= high; i++) {
		const time = Number(((first + i) * step).toPrecision(15));
		ticks.push({time, text: DATA.dates ? dateText(time).slice(start, end) : String(time)});
	}
	return ticks;
}
