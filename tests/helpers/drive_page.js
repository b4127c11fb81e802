/* Acts as a user of the page that it is appended to. What `say` is given ends up in the element #said. */
/* global explorer, element, BARS */
/* exported say, point, pointAtBar, slide, press, type, colourAt, vertexPlace, whenPictureShows */
"use strict";

const said = document.body.appendChild(Object.assign(document.createElement("pre"), {id: "said", hidden: true}));

/** @type {(...words: *[]) => void} */
function say(...words) {
	said.append(`${words.join(" ")}\n`);
}

addEventListener("error", event => say("error:", event.message));

/** Sends an event to whatever lies at a place within an element. @type {(id: string, kind: string, place: number[], more?: object) => void} */
function point(id, kind, [x, y], more = {}) {
	const box = element(id).getBoundingClientRect(), where = {clientX: box.left + x, clientY: box.top + y, bubbles: true, ...more};
	document.elementFromPoint(where.clientX, where.clientY).dispatchEvent(new (kind === "wheel" ? WheelEvent : PointerEvent)(kind, where));
}

/** At the time within a bar. @type {(kind: string, name: string, time: number) => void} */
function pointAtBar(kind, name, time) {
	point("barcode", kind, [explorer.barcode.place(time), explorer.barcode.marks.get(BARS.find(bar => bar.name === name)).y]);
}

/** @type {(id: string, value: *) => void} */
function type(id, value) {
	element(id).value = value;
	element(id).dispatchEvent(new Event("input", {bubbles: true}));
}

/** @type {(time: number) => void} */
function slide(time) {
	type("slider", time);
}

/** @type {(...keys: string[]) => void} */
function press(...keys) {
	keys.forEach(key => document.body.dispatchEvent(new KeyboardEvent("keydown", {key, bubbles: true})));
}

/** Where the view has drawn a vertex. @type {(name: string) => number[]} */
function vertexPlace(name) {
	return explorer.view.drawn.get(JSON.parse(element("data").textContent).names.indexOf(name)).point;
}

/** The view's red, green and blue, halfway between two places. @type {(a: number[], b?: number[]) => string} */
function colourAt(a, b = a) {
	const [x, y] = [0, 1].map(axis => Math.floor((a[axis] + b[axis]) / 2));
	const copy = document.createElement("canvas").getContext("2d"); // reading the view itself would get a hint in the console
	copy.drawImage(element("view"), -x, -y);
	return copy.getImageData(0, 0, 1, 1).data.slice(0, 3).join();
}

/** @type {(frame: number, act: () => void) => void} */
function whenPictureShows(frame, act) {
	if (explorer.scene.shown && explorer.scene.shown.frame === frame)
		act();
	else
		setTimeout(() => whenPictureShows(frame, act), 10);
}
