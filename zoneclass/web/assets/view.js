// The plan as a picture that can be moved and zoomed: the plot plan, the zones, the rooms and the marks.
// Points are [x, y] in metres with y north. Until a plot plan has its scale, they are in the picture's own unit.

import { $, $$, tell } from "./page.js";

const MOST_MARKS = 2500, MOST_LABELS = 400, NEAR_PX = 9, DRAG_PX = 4, LETTER_PX = 5.8;

export function element(name, attributes = {}, ...children) {
  const made = document.createElementNS("http://www.w3.org/2000/svg", name);
  for (const [key, value] of Object.entries(attributes)) made.setAttribute(key, value);
  made.append(...children);
  return made;
}

export const distance = (one, other) => Math.hypot(one[0] - other[0], one[1] - other[1]);

export class PlanView {
  scene = { marks: [], rooms: [], openings: [], backdrop: null };
  /** The point at the middle of the view, and the pixels to a metre. */
  centre = [0, 0];
  zoom = 1;
  /** By a mark's id, where it has been put while that is being saved. */
  moved = new Map();
  lit = null;
  /** Whether to show the whole plot plan and all equipment, or else the zones and the equipment that has an open point. */
  showsAll = false;
  /** The point from which shapes are drawn, and whether the user has moved the view since it was fitted. */
  origin = null;
  isTouched = false;
  /** What a tool may set: `click(point, mark)`, `hover(point)`, `drop(mark, point)`, and `draft()` for shapes over the plan. */
  tool = {};
  #outlines = null;
  #paths = new Map();
  #loads = 0;
  #frame = 0;

  constructor(box) {
    this.box = box;
    this.svg = $("svg", box);
    this.layers = Object.fromEntries(["backdrop", "zones", "shapes", "spots", "draft"].map((name) => [name, element("g", { class: name })]));
    const { backdrop, zones, shapes, spots, draft } = this.layers;
    this.world = element("g", {}, backdrop, zones, shapes);
    this.grid = element("path", { class: "lines" });
    this.svg.append(this.grid, this.world, spots, draft);
    this.#listen();
    new ResizeObserver(() => this.draw()).observe(this.svg);
  }

  get isScaled() {
    return !this.scene.backdrop?.href || !!this.scene.backdrop.matrix;
  }

  /** The matrix from the picture to the view's points. */
  get pictureMatrix() {
    return new DOMMatrix(this.scene.backdrop?.matrix ?? [1, 0, 0, -1, 0, 0]);
  }

  get placed() {
    return this.isScaled ? this.scene.marks.filter((mark) => this.pointOf(mark) && (this.showsAll || mark.table === "register" || mark.isOpen)) : [];
  }

  pointOf(mark) {
    return this.moved.get(mark.id) ?? (mark.x === null ? null : [mark.x, mark.y]);
  }

  /** Fetch the scene, and then the zones, which the caller need not wait for. */
  async load() {
    const mine = ++this.#loads, before = this.origin && JSON.stringify([this.scene.backdrop?.href, this.scene.backdrop?.matrix]);
    const scene = await this.#fetch(this.box.dataset.scene);
    if (!scene || mine !== this.#loads) return;
    this.scene = scene;
    const isNew = before !== JSON.stringify([scene.backdrop?.href, scene.backdrop?.matrix]);
    if (isNew) this.#drawBackdrop();
    this.draw();
    this.layers.zones.classList.add("behind");
    this.#fetch(this.box.dataset.zones).then((outlines) => {
      if (!outlines || mine !== this.#loads) return;
      this.#outlines = outlines;
      this.#drawOutlines();
      if (isNew && !this.isTouched) this.fit();
    });
  }

  async #fetch(address) {
    const answer = await fetch(address, { headers: { "X-Part": "json" } }).then((each) => each.json(), () => ({ error: document.body.dataset.gone }));
    return answer.error ? tell(answer.error, "bad") : answer;
  }

  fit() {
    const points = [...this.placed.map((mark) => this.pointOf(mark)), ...(this.isScaled ? this.scene.rooms.flatMap((room) => room.corners) : [])];
    const size = this.scene.backdrop?.size, zones = this.layers.zones.getBBox();
    if (zones.width) points.push([zones.x + this.origin[0], zones.y + this.origin[1]], [zones.x + zones.width + this.origin[0], zones.y + zones.height + this.origin[1]]);
    if (size && (this.showsAll || !points.length)) {
      for (const [x, y] of [[0, 0], [size[0], 0], [0, size[1]], size]) points.push(this.fromPicture([x, y]));
    }
    if (points.length < 2) points.push(...[-1, 1].map((side) => (points[0] ?? [30, 20]).map((value) => value + 35 * side)));
    const [xs, ys] = [0, 1].map((axis) => points.reduce(([low, high], point) => [Math.min(low, point[axis]), Math.max(high, point[axis])], [Infinity, -Infinity]));
    this.centre = [(xs[0] + xs[1]) / 2, (ys[0] + ys[1]) / 2];
    this.zoom = Math.min((0.86 * this.svg.clientWidth) / Math.max(xs[1] - xs[0], 10), (0.96 * this.svg.clientHeight) / Math.max(ys[1] - ys[0], 10));
    this.draw();
  }

  /** Bring a point into view, if it is not. */
  reveal(point) {
    const [x, y] = this.toScreen(point);
    if (x < 20 || y < 20 || x > this.svg.clientWidth - 20 || y > this.svg.clientHeight - 20) this.centre = point;
    this.draw();
  }

  toScreen([x, y]) {
    return [this.svg.clientWidth / 2 + (x - this.centre[0]) * this.zoom, this.svg.clientHeight / 2 - (y - this.centre[1]) * this.zoom];
  }

  fromScreen([x, y]) {
    return [this.centre[0] + (x - this.svg.clientWidth / 2) / this.zoom, this.centre[1] - (y - this.svg.clientHeight / 2) / this.zoom];
  }

  fromPicture([x, y]) {
    const point = this.pictureMatrix.transformPoint({ x, y });
    return [point.x, point.y];
  }

  toPicture([x, y]) {
    const point = this.pictureMatrix.inverse().transformPoint({ x, y });
    return [point.x, point.y];
  }

  isNear(one, other) {
    return distance(one, other) * this.zoom <= NEAR_PX;
  }

  /** Browsers draw in single precision, too coarse for a survey grid, so shapes are drawn from a nearby origin. */
  #drawBackdrop() {
    const { backdrop } = this.scene, matrix = this.pictureMatrix;
    this.origin = backdrop?.href ? [matrix.e, matrix.f] : (this.placed.map((mark) => this.pointOf(mark))[0] ?? [0, 0]);
    this.layers.backdrop.replaceChildren();
    if (backdrop?.href) {
      const scale = backdrop.size[0] / 2000, { a, b, c, d } = matrix; // A picture of a workable size, whatever its unit.
      const transform = `matrix(${[a, b, c, d].map((each) => each * scale)} 0 0)`;
      this.layers.backdrop.append(element("image", { href: backdrop.href, width: 2000, height: backdrop.size[1] / scale, preserveAspectRatio: "none", transform }));
    }
    this.#outlines = null;
    this.isTouched = false;
    this.#drawOutlines();
    this.fit();
  }

  #drawOutlines() {
    const { zones = [], footprints = "", doubts = "", openings = "", missing = "" } = (this.isScaled && this.#outlines) || {};
    const path = (data, attributes) => {
      let count = 0;
      return element("path", { d: data.replace(/-?[\d.]+(e[-+]?\d+)?/g, (value) => (value - this.origin[count++ % 2]).toFixed(2)), ...attributes });
    };
    const rooms = this.isScaled ? this.scene.rooms.map((room) => `M${room.corners.flat().join(" ")}Z`).join("") : "";
    const known = this.#paths; // A large plant's zones come in batches, of which an edit changes one.
    this.#paths = new Map(zones.map(([zone, data]) => [zone + data, known.get(zone + data) ?? path(data, { "data-zone": zone })]));
    this.layers.zones.replaceChildren(...this.#paths.values());
    this.layers.zones.classList.toggle("behind", !this.#outlines);
    this.layers.shapes.replaceChildren(path(doubts, { class: "doubts" }), path(footprints, { class: "footprints" }), path(rooms, { class: "rooms" }), path(openings, { class: "openings" }));
    Object.assign($(".missing", this.box.parentNode), { textContent: missing, hidden: !missing });
  }

  draw() {
    cancelAnimationFrame(this.#frame);
    this.#frame = requestAnimationFrame(() => {
      if (!this.origin) return;
      this.world.setAttribute("transform", `translate(${this.toScreen(this.origin)}) scale(${this.zoom} ${-this.zoom})`);
      this.#drawGrid();
      this.#drawMarks();
      this.layers.draft.replaceChildren(...(this.tool.draft?.() ?? []));
    });
  }

  /** The ruler, and lines at its spacing where there is no plot plan. */
  #drawGrid() {
    const power = 10 ** Math.floor(Math.log10(120 / this.zoom)), step = power * [5, 2, 1].find((each) => each * power * this.zoom <= 120.01);
    const ruler = $(".ruler", this.box), pixels = step * this.zoom, [left, top] = this.toScreen([0, 0]), lines = [];
    ruler.hidden = !this.isScaled;
    $("span", ruler).textContent = `${+step.toPrecision(1)} m`;
    $("i", ruler).style.width = `${pixels}px`;
    for (let x = left % pixels; x < this.svg.clientWidth; x += pixels) lines.push(`M${x} 0v9999`);
    for (let y = top % pixels; y < this.svg.clientHeight; y += pixels) lines.push(`M0 ${y}h9999`);
    this.grid.setAttribute("d", this.scene.backdrop?.href ? "" : lines.join(""));
  }

  /** Each mark in view, with its name where that covers no other name or mark. */
  #drawMarks() {
    const { clientWidth: width, clientHeight: height } = this.svg, taken = [], parts = [];
    const label = (text, x, y, kind) => {
      const box = [x - 2, y - 10, x + LETTER_PX * text.length + 2, y + 2];
      if (parts.length > MOST_LABELS || (!kind.includes("lit") && taken.some((each) => box[0] < each[2] && each[0] < box[2] && box[1] < each[3] && each[1] < box[3]))) return false;
      taken.push(box);
      return parts.push(element("text", { x, y, class: kind }, text));
    };
    const seen = this.placed.map((mark) => [mark, ...this.toScreen(this.pointOf(mark))]).filter(([, x, y]) => x > 0 && y > 0 && x < width && y < height);
    const rank = ([mark]) => (mark.id === this.lit ? 0 : mark.isOpen ? 1 : mark.table === "register" ? 2 : 3);
    if (seen.length < MOST_LABELS) taken.push(...seen.map(([, x, y]) => [x - 3, y - 3, x + 3, y + 3]));
    const dots = seen.sort((one, other) => rank(one) - rank(other)).slice(0, MOST_MARKS).map(([mark, x, y]) => {
      const lit = mark.id === this.lit ? "lit" : "", size = lit ? 6 : 3.5;
      if (!label(mark.name, x + size + 2, y - 3, `${lit} ${mark.table}`)) label(mark.name, x - size - 2 - LETTER_PX * mark.name.length, y + 12, mark.table);
      const shape = mark.table === "register" ? { cx: x, cy: y, r: size } : { x: x - size, y: y - size, width: 2 * size, height: 2 * size };
      const attributes = { ...shape, class: `${lit} ${mark.isOpen ? "open" : ""}`, "data-mark": mark.name };
      return element(mark.table === "register" ? "circle" : "rect", attributes, element("title", {}, `${mark.name}: ${mark.outcome}`));
    });
    for (const room of this.isScaled ? this.scene.rooms : []) {
      const corners = room.corners.map((corner) => this.toScreen(corner));
      label(room.name, Math.min(...corners.map(([x]) => x)), Math.min(...corners.map(([, y]) => y)) - 4, "room");
    }
    this.layers.spots.replaceChildren(...parts, ...dots.reverse());
  }

  #markAt(point) {
    const near = this.placed.filter((mark) => this.isNear(this.pointOf(mark), point));
    return near.find((mark) => mark.id === this.lit) ?? near.sort((one, other) => distance(this.pointOf(one), point) - distance(this.pointOf(other), point))[0];
  }

  #zoomBy(factor, about = this.centre) {
    const zoom = Math.min(Math.max(this.zoom * factor, 1e-5), 2000);
    this.centre = this.centre.map((value, axis) => about[axis] + ((value - about[axis]) * this.zoom) / zoom);
    [this.zoom, this.isTouched] = [zoom, true];
    this.draw();
  }

  #listen() {
    const { svg } = this;
    const pixel = (event) => [event.clientX - svg.getBoundingClientRect().left, event.clientY - svg.getBoundingClientRect().top];
    let press = null;
    svg.addEventListener("pointerdown", (event) => {
      if (event.button > 1) return;
      press = { at: pixel(event), centre: this.centre, mark: this.#markAt(this.fromScreen(pixel(event))), isDrag: false };
      this.isTouched = true;
      svg.setPointerCapture(event.pointerId);
    });
    svg.addEventListener("pointermove", (event) => {
      const at = pixel(event);
      if (press) press.isDrag ||= distance(at, press.at) > DRAG_PX;
      if (!press?.isDrag) return this.tool.hover?.(this.fromScreen(at));
      if (press.mark && this.tool.drop) this.moved.set(press.mark.id, this.fromScreen(at));
      else this.centre = [press.centre[0] - (at[0] - press.at[0]) / this.zoom, press.centre[1] + (at[1] - press.at[1]) / this.zoom];
      this.draw();
    });
    svg.addEventListener("pointerup", (event) => {
      const point = this.fromScreen(pixel(event));
      if (press && !press.isDrag && !event.button) this.tool.click?.(point, press.mark);
      else if (press?.isDrag && press.mark) this.tool.drop?.(press.mark, point);
      press = null;
    });
    svg.addEventListener("pointercancel", () => {
      this.moved.delete(press?.mark?.id);
      press = null;
      this.draw();
    });
    svg.addEventListener("wheel", (event) => {
      event.preventDefault();
      this.#zoomBy(Math.exp(-event.deltaY * (event.deltaMode ? 0.06 : 0.002)), this.fromScreen(pixel(event)));
    }, { passive: false });
    svg.addEventListener("keydown", (event) => {
      const step = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] }[event.key], factor = { "+": 2, "=": 2, "-": 0.5 }[event.key];
      if (event.ctrlKey || event.metaKey || !(step || factor)) return;
      event.preventDefault();
      if (step) this.centre = this.centre.map((value, axis) => value + (60 * step[axis]) / this.zoom);
      this.#zoomBy(factor ?? 1);
    });
    for (const button of $$("[data-zoom]", this.box)) button.addEventListener("click", () => (+button.dataset.zoom ? this.#zoomBy(+button.dataset.zoom) : this.fit()));
  }
}
