/* Starts the page, and connects the pointer, the keys and the form to it. */
/* global DATA, BARS, EDGES, TYPES, RECORD, Explorer, View, element, lengthText, timeText, watchPointer */
"use strict";

const explorer = new Explorer();

/** @type {(parent: string, text: string, colour: string, title: string) => HTMLInputElement} */
function addCheckbox(parent, text, colour, title) {
	const box = Object.assign(document.createElement("input"), {type: "checkbox", checked: true, id: `${parent}-${text}`});
	const label = Object.assign(document.createElement("label"), {title});
	box.style.accentColor = colour;
	label.append(box, text);
	element(parent).append(label);
	return box;
}

/** @type {() => void} */
function connectFilters() {
	const dims = [...new Set(BARS.map(bar => bar.dim))].sort((a, b) => a - b);
	const boxes = new Map([
		...dims.map(dim => [dim, addCheckbox("dimensions", String(dim), "", `dimension ${dim}`)]),
		...TYPES.map(type => [type, addCheckbox("types", type.name, type.colour, type.meaning)]),
	]);
	document.querySelectorAll("#meanings li").forEach((item, i) => { item.style.borderColor = TYPES[i].colour; });
	element("length").placeholder = DATA.dates ? "seconds" : "0";
	document.querySelector("header").addEventListener("input", () => {
		const least = Number(element("length").value) * (1 - 1e-12); // lengths are rounded differences
		explorer.filter(bar => boxes.get(bar.dim).checked && boxes.get(bar.type).checked && bar.length >= least);
	});
}

/** @type {(bar: Bar) => string} */
function barTooltip(bar) {
	return `${bar.title()}\n${bar.life()}\nlength ${lengthText(bar.length)}`;
}

/** @type {() => void} */
function connectBarcode() {
	const {barcode} = explorer, timeAt = x => explorer.rounded(barcode.timeAt(x));
	watchPointer(barcode.canvas, {
		click: (x, y) => explorer.follow(barcode.barAt(x, y), timeAt(x)),
		drag: dx => explorer.setWindow(...explorer.window.map(time => time + barcode.timeAt(0) - barcode.timeAt(dx))),
		zoom: (factor, x) => explorer.zoom(factor, barcode.timeAt(x)),
		hover(x, y) {
			const bar = barcode.barAt(x, y);
			barcode.canvas.style.cursor = bar ? "pointer" : "";
			return bar ? barTooltip(bar) : timeText(timeAt(x));
		},
	});
}

/** @type {(dx: number, dy: number) => void} */
function dragView(dx, dy) {
	explorer.scene.camera.drag(dx, dy);
	explorer.draw();
}

/** @type {() => void} */
function connectView() {
	const {view} = explorer;
	watchPointer(view.canvas, {
		click: (x, y) => explorer.follow((view.vertexAt(x, y) || {bar: explorer.followed}).bar),
		drag: dragView,
		zoom(factor, x, y) {
			explorer.scene.camera.zoom(factor, x, y);
			explorer.draw();
		},
		hover(x, y) {
			const found = view.vertexAt(x, y);
			return found ? DATA.names[found.vertex] + (found.bar ? `\n${barTooltip(found.bar)}` : "") : "";
		},
	});
}

/** @type {() => void} */
function connectEdges() {
	element("edges-label").hidden = element("edges-key").hidden = element("edges").disabled = !EDGES.length;
	element("edges").checked = explorer.view.edges.shown;
	element("edges").addEventListener("input", event => { explorer.view.edges.shown = event.target.checked; });
}

/** Each action has its keys, and may have a button. @type {() => void} */
function connectActions() {
	const jump = share => explorer.goTo(explorer.rounded(explorer.time + share * (explorer.window[1] - explorer.window[0])));
	const actions = [
		[[" "], () => explorer.togglePlay(), "play"],
		[["ArrowLeft"], () => explorer.step(-1), "previous"],
		[["ArrowRight"], () => explorer.step(1), "next"],
		[["+", "="], () => explorer.zoom(2), "zoom-in"],
		[["-"], () => explorer.zoom(0.5), "zoom-out"],
		[["f"], () => explorer.fitBar(), "zoom-bar"],
		[["0"], () => explorer.fitAll(), "zoom-all"],
		[["ArrowUp"], () => explorer.followNext(-1)],
		[["ArrowDown"], () => explorer.followNext(1)],
		[["Escape"], () => explorer.follow(null)],
		[["e"], () => element("edges").click()],
		[["PageUp"], () => jump(-0.05)],
		[["PageDown"], () => jump(0.05)],
		[["Home"], () => jump(-1)],
		[["End"], () => jump(1)],
		[["a"], () => dragView(-20, 0)],
		[["d"], () => dragView(20, 0)],
		[["w"], () => dragView(0, -20)],
		[["s"], () => dragView(0, 20)],
	];
	for (const [, act, button] of actions.filter(action => action[2]))
		element(button).addEventListener("click", act);
	element("slider").addEventListener("input", event => explorer.goTo(explorer.rounded(Number(event.target.value))));
	document.addEventListener("keydown", event => {
		const action = actions.find(([keys]) => keys.includes(event.key));
		const ownKey = event.key === " " ? "button, select, [type=checkbox], #length" : "select, #length";
		if (!action || event.ctrlKey || event.metaKey || event.altKey || document.activeElement.matches(ownKey))
			return;
		event.preventDefault();
		action[1]();
	});
}

/** @type {(bar: Bar) => number} */
function middleMoment(bar) {
	return bar.moments[bar.moments.length >> 1];
}

/** A time in the life of a long bar of the highest dimension, if possible with few others. @type {() => number} */
function firstTime() {
	const dim = BARS.reduce((highest, bar) => Math.max(highest, bar.dim), 0), bars = BARS.filter(bar => bar.dim === dim);
	const times = [...new Set(bars.slice(0, 1000).map(middleMoment))].slice(0, 300);
	const quiet = times.filter(time => bars.filter(bar => bar.isAlive(time)).length <= View.CROWD);
	return [...quiet, ...times, RECORD[0]][0];
}

/** Opens at the address's #bar=NAME&time=T. @type {() => void} */
function openAddress() {
	const asked = new URLSearchParams(location.hash.slice(1)), time = parseFloat(asked.get("time"));
	const followed = BARS.find(bar => bar.name === asked.get("bar")) || null;
	explorer.follow(followed, Number.isFinite(time) ? time : followed ? middleMoment(followed) : firstTime());
}

element("notes").textContent = DATA.notes.join(" ");
element("notes").hidden = !DATA.notes.length;
element("turning").hidden = !explorer.scene.camera.solid;
connectFilters();
connectBarcode();
connectView();
connectEdges();
connectActions();
explorer.arrange();
openAddress();
addEventListener("hashchange", openAddress);
new ResizeObserver(() => explorer.arrange()).observe(element("barcode"));
