/* Shaded pictures: of the walls of voids, and of a mesh, with the depth of each pixel, which tells what the mesh hides. */
/* exported ShadedMesh, drawWalls */
"use strict";

/** @type {(a: number[], b: number[], c: number[]) => number[]} */
function normalOf(a, b, c) {
	const [u, v] = [b, c].map(corner => corner.map((value, axis) => value - a[axis]));
	return [u[1] * v[2] - u[2] * v[1], u[2] * v[0] - u[0] * v[2], u[0] * v[1] - u[1] * v[0]];
}

/** From 0 to 1, for a normal as the camera sees it. @type {(normal: number[]) => number} */
function lightOn([right, down, towards]) {
	return Math.abs(-0.3 * right - 0.42 * down + 0.856 * towards) / (Math.hypot(right, down, towards) || 1);
}

/**
 * Paints projected faces from the farthest to the nearest.
 * @type {(pen: CanvasRenderingContext2D, faces: {points: number[][], near: number, colour: string, opacity: number}[]) => void}
 */
function drawWalls(pen, faces) {
	pen.lineWidth = 0.6;
	for (const {points, colour, opacity} of faces.sort((a, b) => a.near - b.near)) {
		const lit = lightOn(normalOf(...points)), shade = start => parseInt(colour.slice(start, start + 2), 16) * (0.45 + 0.5 * lit) + 70 * lit * lit;
		pen.beginPath();
		points.forEach(([x, y]) => pen.lineTo(x, y));
		pen.closePath();
		Object.assign(pen, {fillStyle: `rgb(${[1, 3, 5].map(shade)})`, strokeStyle: "#0004", globalAlpha: opacity});
		pen.fill();
		pen.stroke();
	}
	pen.globalAlpha = 1;
}

class ShadedMesh {
	/** @param {{positions: number[], triangles: number[]}} mesh Three numbers for each vertex, and for each triangle. */
	constructor({positions, triangles}) {
		this.positions = positions;
		this.triangles = triangles;
		this.picture = document.createElement("canvas");
		this.normals = new Float64Array(positions.length);
		this.seenFrom = "";
		for (let i = 0; i < triangles.length; i += 3)
			this.addNormal(triangles.slice(i, i + 3));
	}

	/** Faces may be oriented either way, so each normal is flipped to agree with the sum. @type {(corners: number[]) => void} */
	addNormal(corners) {
		const normal = normalOf(...corners.map(corner => this.positions.slice(3 * corner, 3 * corner + 3)));
		for (const corner of corners) {
			const sum = this.normals.subarray(3 * corner, 3 * corner + 3);
			const sign = sum[0] * normal[0] + sum[1] * normal[1] + sum[2] * normal[2] < 0 ? -1 : 1;
			normal.forEach((value, axis) => { sum[axis] += sign * value; });
		}
	}

	/** Each vertex as x, y, nearness and brightness. @type {(camera: Camera) => number[][]} */
	light(camera) {
		const vertices = [];
		for (let i = 0; i < this.positions.length; i += 3) {
			const [x, y, near] = camera.project(this.positions.slice(i, i + 3));
			const lit = lightOn(camera.rotate(this.normals[i], this.normals[i + 1], this.normals[i + 2]));
			const closeness = near / (camera.scale * camera.extent[0] || 1);
			vertices.push([x * this.density, y * this.density, near, 142 + 94 * lit + 34 * closeness]);
		}
		return vertices;
	}

	/** @type {(image: ImageData, a: number[], b: number[], c: number[]) => void} */
	fillTriangle({data, width, height}, a, b, c) {
		const area = (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]);
		const left = Math.max(0, Math.ceil(Math.min(a[0], b[0], c[0]))), right = Math.min(width - 1, Math.max(a[0], b[0], c[0]));
		const top = Math.max(0, Math.ceil(Math.min(a[1], b[1], c[1]))), bottom = Math.min(height - 1, Math.max(a[1], b[1], c[1]));
		for (let y = top; area && y <= bottom; y++)
			for (let x = left; x <= right; x++) {
				const s = ((x - a[0]) * (c[1] - a[1]) - (y - a[1]) * (c[0] - a[0])) / area;
				const t = ((b[0] - a[0]) * (y - a[1]) - (b[1] - a[1]) * (x - a[0])) / area;
				const near = a[2] + s * (b[2] - a[2]) + t * (c[2] - a[2]), pixel = y * width + x;
				if (s < -1e-9 || t < -1e-9 || s + t > 1 + 1e-9 || near <= this.nearness[pixel])
					continue;
				const brightness = a[3] + s * (b[3] - a[3]) + t * (c[3] - a[3]);
				this.nearness[pixel] = near;
				data[4 * pixel] = brightness;
				data[4 * pixel + 1] = brightness + 2;
				data[4 * pixel + 2] = brightness + 7;
				data[4 * pixel + 3] = 255;
			}
	}

	/** The picture is made again only when the camera has moved. @type {(pen: CanvasRenderingContext2D, camera: Camera) => void} */
	draw(pen, camera) {
		const seenFrom = [camera.turn, camera.tilt, camera.scale, camera.shift, camera.size].join();
		if (seenFrom !== this.seenFrom) {
			this.seenFrom = seenFrom;
			this.density = 1.5;
			const [width, height] = camera.size.map(side => Math.max(1, Math.round(side * this.density)));
			const image = new ImageData(width, height), vertices = this.light(camera), corners = this.triangles;
			this.nearness = new Float32Array(width * height).fill(-Infinity);
			for (let i = 0; i < corners.length; i += 3)
				this.fillTriangle(image, vertices[corners[i]], vertices[corners[i + 1]], vertices[corners[i + 2]]);
			Object.assign(this.picture, {width, height}).getContext("2d").putImageData(image, 0, 0);
		}
		pen.drawImage(this.picture, 0, 0, ...camera.size);
	}

	/** Whether a projected point lies behind the surface. @type {(point: number[]) => boolean} */
	hides([x, y, near]) {
		return this.nearness[Math.round(y * this.density) * this.picture.width + Math.round(x * this.density)] > near + 6;
	}
}
