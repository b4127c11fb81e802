/* What the two canvases share: their size, dots, text and the pointer. */
/* exported INK, FAINT_INK, FOLLOWED, clamp, startDrawing, addDot, drawText, watchPointer */
"use strict";

const INK = "#1c2430", FAINT_INK = "#566070", FOLLOWED = "#d53e00";

/** @type {(value: number, low: number, high: number) => number} */
function clamp(value, low, high) {
	return Math.max(low, Math.min(high, value));
}

/** Clears a canvas, and gives it a pixel for each of the screen's. @type {(canvas: HTMLCanvasElement) => CanvasRenderingContext2D} */
function startDrawing(canvas) {
	canvas.width = Math.max(1, Math.round(canvas.clientWidth * devicePixelRatio));
	canvas.height = Math.max(1, Math.round(canvas.clientHeight * devicePixelRatio));
	const pen = canvas.getContext("2d");
	pen.scale(devicePixelRatio, devicePixelRatio);
	pen.lineJoin = "round";
	return pen;
}

/** @type {(path: CanvasPath, x: number, y: number, radius: number) => void} */
function addDot(path, x, y, radius) {
	path.moveTo(x + radius, y);
	path.arc(x, y, radius, 0, 2 * Math.PI);
}

/** With a white rim. @type {(pen: CanvasRenderingContext2D, text: string, x: number, y: number, style?: object) => void} */
function drawText(pen, text, x, y, {align = "left", colour = FAINT_INK, font = "12px"} = {}) {
	Object.assign(pen, {font: `${font} system-ui, sans-serif`, textAlign: align, textBaseline: "middle"});
	Object.assign(pen, {strokeStyle: "#fff", lineWidth: 3, fillStyle: colour});
	pen.strokeText(text, x, y);
	pen.fillText(text, x, y);
}

/**
 * Calls click(x, y), drag(dx, dy) and zoom(factor, x, y), and shows the text of hover(x, y) as a tooltip.
 * @type {(canvas: HTMLCanvasElement, actions: Object<string, Function>) => void}
 */
function watchPointer(canvas, {click, drag, zoom, hover}) {
	const tooltip = document.getElementById("tooltip");
	const within = event => {
		const box = canvas.getBoundingClientRect();
		return [event.clientX - box.left, event.clientY - box.top];
	};
	let held = null, dragged = false;
	canvas.addEventListener("pointerdown", event => {
		held = within(event);
		dragged = false;
	});
	addEventListener("pointerup", () => { held = null; });
	addEventListener("pointermove", event => {
		const [x, y] = within(event);
		if (held && (dragged || Math.hypot(x - held[0], y - held[1]) > 4)) {
			drag(x - held[0], y - held[1]);
			held = [x, y];
			dragged = true;
		}
	});
	canvas.addEventListener("pointermove", event => {
		tooltip.textContent = held ? "" : hover(...within(event));
		tooltip.hidden = !tooltip.textContent;
		tooltip.style.left = `${clamp(event.clientX + 14, 0, innerWidth - tooltip.offsetWidth - 8)}px`;
		tooltip.style.top = `${clamp(event.clientY + 16, 0, innerHeight - tooltip.offsetHeight - 8)}px`;
	});
	canvas.addEventListener("pointerleave", () => { tooltip.hidden = true; });
	canvas.addEventListener("click", event => {
		if (!dragged)
			click(...within(event));
		dragged = false;
	});
	canvas.addEventListener("wheel", event => {
		event.preventDefault();
		zoom(Math.exp(-clamp(event.deltaY * (event.deltaMode ? 30 : 1), -200, 200) / 400), ...within(event));
	}, {passive: false});
}
