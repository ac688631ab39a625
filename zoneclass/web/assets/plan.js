// The Plan tab's tools. A click only fills in a form, so whatever can be clicked can also be typed.

import { $, $$, fill, filler, post, tell } from "./page.js";
import { PlanView, distance, element } from "./view.js";

const MOST_LISTED = 500;
const editor = $("#editor"), phrases = JSON.parse(editor.dataset.phrases), view = new PlanView($(".view"));
const forms = Object.fromEntries($$("form[id]", editor).map((form) => [form.getAttribute("id"), form]));
const box = (form, name) => forms[form].elements.namedItem(name);
const setAll = (form, values) => Object.entries(values).forEach(([name, value]) => fill(box(form, name), value));
const hint = (phrase, name = "") => ($("#hint").textContent = phrases[phrase].replace("{}", () => name));
const refreshTabs = filler($("#tabs"));

/** To the centimetre where the view shows that much, and otherwise to a tenth of a metre. */
const rounded = (value) => +value.toFixed(view.zoom > 40 ? 2 : 1);
const line = (points, closed) => element(closed ? "polygon" : "polyline", { points: points.map((each) => view.toScreen(each)).join(" ") });
const pin = (point, text = "") => {
  const [x, y] = view.toScreen(point);
  return element("g", {}, element("path", { d: `M${x - 7} ${y}h14M${x} ${y - 7}v14` }), element("text", { x: x + 7, y: y - 7 }, text));
};

let tool = "", cursor = null, clicks = [];

// The list of sources and equipment

const chosen = () => view.scene.marks.find((mark) => mark.id === view.lit);
const listed = () => {
  const wanted = $("#find").value.toLowerCase();
  return view.scene.marks.filter((mark) => (tool === "place" || mark.table === "register") && `${mark.name} ${mark.texts.description ?? ""}`.toLowerCase().includes(wanted));
};

function listMarks() {
  const groups = { sources: [], items: [], placed: [] };
  for (const mark of listed()) groups[view.pointOf(mark) ? "placed" : mark.table === "register" ? "sources" : "items"].push(mark);
  $("#marks").replaceChildren(...Object.entries(groups).filter(([, marks]) => marks.length).map(([name, marks]) => {
    const group = Object.assign(document.createElement("optgroup"), { label: `${phrases[name]} (${marks.length})` });
    const shown = marks.filter((mark, index) => index < MOST_LISTED || mark.id === view.lit);
    group.append(...shown.map((mark) => new Option([mark.name, mark.texts.description].filter(Boolean).join(" · "), mark.id)));
    return group;
  }));
  $("#marks").value = view.lit ?? "";
  const mark = chosen();
  Object.assign($("#chosen a"), { textContent: mark?.name ?? "", href: mark?.address ?? "", hidden: !mark });
  $("#chosen span").textContent = mark?.outcome ?? "";
}

/** The height that was last typed for a source, and for an item. */
const typedHeights = {};
box("place", "height").addEventListener("input", ({ isTrusted, target }) => isTrusted && (typedHeights[chosen().table] = target.value));

function choose(mark) {
  view.lit = mark?.id ?? null;
  clicks = [];
  listMarks();
  for (const form of ["place", "footprint"]) {
    for (const each of $$("input:not([type=hidden])", forms[form])) fill(each, mark?.texts[each.name]);
    for (const each of $$("input, select, button", forms[form])) each.disabled = !mark || !view.isScaled;
    box(form, "row").value = mark?.key ?? "";
  }
  if (mark && !mark.texts.height && !view.pointOf(mark)) setAll("place", { height: typedHeights[mark.table] });
  if (mark?.texts.footprint_length || mark?.texts.footprint_diameter) box("footprint", "shape").value = mark.texts.footprint_length ? "rectangle" : "circle";
  showShape();
  if (mark && view.pointOf(mark)) view.reveal(view.pointOf(mark));
  prompt();
}

/** The next one that has no position, from the chosen one on. */
function nextToPlace() {
  const marks = listed(), at = marks.findIndex((mark) => mark.id === view.lit) + 1;
  return [...marks.slice(at), ...marks.slice(0, at)].find((mark) => !view.pointOf(mark));
}

$("#find").addEventListener("input", listMarks);
$("#marks").addEventListener("change", () => choose(view.scene.marks.find((mark) => mark.id === $("#marks").value)));
$("#skip").addEventListener("click", () => choose(nextToPlace()));

// Placing. The mark moves at once and the next is offered, while the saves take their turns.

let saves = Promise.resolve(), failures = 0;

function place(mark, values, point) {
  const failuresBefore = failures;
  if (point) view.moved.set(mark.id, point);
  const saved = (saves = saves.then(async () => {
    if (failures !== failuresBefore) return false;
    const data = new FormData();
    for (const [name, value] of Object.entries({ ...values, row: view.scene.marks.find((each) => each.id === mark.id)?.key ?? mark.key })) data.set(name, value);
    const answer = await post(editor.dataset.rows + mark.table, data, point ? null : forms.place);
    if (!answer) {
      failures++;
      view.moved.clear();
      if (point) choose(mark);
      return false;
    }
    if (answer.said.includes("\n")) tell(answer.said, "good");
    await reload();
    if (view.moved.get(mark.id) === point) view.moved.delete(mark.id);
    return true;
  }));
  view.draw();
  return saved;
}

const typedPlace = () => Object.fromEntries(["x", "y", "height", "room"].map((name) => [name, box("place", name).value]));

forms.place.addEventListener("submit", async (event) => {
  event.preventDefault();
  if (!(await place(chosen(), typedPlace()))) return;
  choose(nextToPlace() ?? chosen());
  box("place", "x").focus();
});

const TOOLS = {};
let lastClick = { point: [0, 0], time: -Infinity };

TOOLS.place = {
  start: () => choose(chosen() ?? nextToPlace()),
  prompt: () => (chosen() ? hint(view.pointOf(chosen()) ? "move" : "next", chosen().name) : hint(view.scene.marks.length ? "allPlaced" : "nothing")),
  click(point, under) {
    const mark = chosen(), isDouble = performance.now() - lastClick.time < 400 && view.isNear(point, lastClick.point);
    lastClick = { point, time: performance.now() };
    if (isDouble) return;
    if (under && (!mark || view.pointOf(mark))) return choose(under);
    if (!mark) return;
    const [x, y] = under ? view.pointOf(under) : point.map(rounded); // Two sources on one pump share its point.
    place(mark, { ...typedPlace(), x, y }, [x, y]);
    choose(nextToPlace());
  },
  drop(mark, point) {
    const [x, y] = point.map(rounded);
    place(mark, { x, y }, [x, y]);
    if (mark.id === view.lit) setAll("place", { x, y });
  },
};

// The plot plan's scale

const knownPoints = () => [1, 2].map((number) => ["across", "down"].map((name) => parseFloat(box("scale", `${name}-${number}`).value))).filter((point) => point.every(isFinite));

TOOLS.scale = {
  start() {
    const plan = view.scene.backdrop;
    $("#plan-name").textContent = plan?.name ?? "";
    $("#plan-remarks").replaceChildren(...(plan?.remarks ?? []).map((text) => Object.assign(document.createElement("p"), { textContent: text })));
    forms.scale.hidden = !plan?.href;
    forms.page.hidden = !(plan?.pages > 1);
    forms.unit.hidden = !plan?.href || plan.isPicture;
    $("#rescaling").hidden = !view.scene.marks.some((mark) => mark.x !== null) || !plan?.matrix;
    forms.scale.reset();
    setAll("page", { page: plan?.page });
    setAll("unit", { unit: plan?.unit });
    (plan?.points ?? []).forEach(([across, down, x, y], index) => setAll("scale", { [`across-${index + 1}`]: across, [`down-${index + 1}`]: down, [`x-${index + 1}`]: x, [`y-${index + 1}`]: y }));
  },
  prompt: () => hint(view.scene.backdrop?.href ? ["firstPoint", "secondPoint", "giveDistance"][clicks.length] : "noPlan"),
  click(point) {
    if (!view.scene.backdrop?.href) return;
    if (clicks.length === 2) clicks = [];
    if (!clicks.length) setAll("scale", { "across-2": "", "down-2": "", "x-2": "", "y-2": "" });
    const number = clicks.push(point), [across, down] = view.toPicture(point).map((value) => +value.toPrecision(6));
    setAll("scale", { [`across-${number}`]: across, [`down-${number}`]: down });
    if (number === 2) box("scale", "distance").focus();
  },
  draft() {
    const points = knownPoints().map((point) => view.fromPicture(point));
    return [line(points.length === 1 && cursor ? [...points, cursor] : points), ...points.map((point, index) => pin(point, index + 1))];
  },
};
box("scale", "distance").addEventListener("input", ({ isTrusted }) => isTrusted && setAll("scale", { "x-2": "", "y-2": "" }));

// Footprints

const isCircle = () => box("footprint", "shape").value === "circle";

function showShape() {
  for (const name of ["diameter", "length", "width", "angle"]) {
    const each = box("footprint", `footprint_${name}`), isOther = isCircle() !== (name === "diameter");
    each.closest(".field").hidden = isOther;
    if (isOther) each.value = "";
  }
}
box("footprint", "shape").addEventListener("change", () => ((clicks = []), showShape(), prompt()));

/** The point, moved level with or square to the last one if it nearly is. */
const squared = (point, last) => point.map((value, axis) => (last && Math.abs(value - last[axis]) * view.zoom < 8 ? last[axis] : rounded(value)));

/** The form's values for a circle's centre and edge, or for one side of a rectangle and a point on the far one. */
function footprintOf([first, second, third]) {
  const size = distance(first, second);
  if (isCircle()) return { x: first[0], y: first[1], footprint_diameter: rounded(2 * size) };
  const along = [(second[0] - first[0]) / size, (second[1] - first[1]) / size], width = along[0] * (third[1] - first[1]) - along[1] * (third[0] - first[0]);
  const [x, y] = [(first[0] + second[0] - width * along[1]) / 2, (first[1] + second[1] + width * along[0]) / 2].map((value) => +value.toFixed(2));
  const angle = Math.round((Math.atan2(along[1], along[0]) * 180) / Math.PI + 180) % 180;
  return { x, y, footprint_length: rounded(size), footprint_width: rounded(Math.abs(width)), footprint_angle: angle };
}

TOOLS.footprint = {
  start: () => choose(chosen()?.table === "register" ? chosen() : listed()[0]),
  prompt: () => (chosen() ? hint(box("footprint", "shape").value, chosen().name) : hint("nothing")),
  click(point, under) {
    if (!chosen() || (clicks.length && view.isNear(point, clicks.at(-1)))) return;
    clicks.push(under === chosen() && !clicks.length ? view.pointOf(under) : squared(point, clicks.at(-1)));
    if (clicks.length < (isCircle() ? 2 : 3)) return;
    setAll("footprint", footprintOf(clicks));
    clicks = [];
    box("footprint", "footprint_height").focus();
    return "complete";
  },
  draft() {
    const points = clicks.length && cursor ? [...clicks, squared(cursor, clicks.at(-1))] : clicks;
    if (points.length === 1 || (points.length === 2 && !isCircle())) return [line(points), pin(points[0])];
    const values = points.length ? footprintOf(points) : Object.fromEntries(new FormData(forms.footprint));
    const [x, y, diameter, length, width, angle] = ["x", "y", "footprint_diameter", "footprint_length", "footprint_width", "footprint_angle"].map((name) => +values[name] || 0);
    const [cx, cy] = view.toScreen([x, y]), [w, h] = [length, width].map((side) => Math.abs(side) * view.zoom);
    if (diameter > 0) return [element("circle", { cx, cy, r: (diameter * view.zoom) / 2 })];
    return [element("rect", { x: cx - w / 2, y: cy - h / 2, width: w, height: h, transform: `rotate(${-angle} ${cx} ${cy})` })];
  },
};

// Rooms and their openings

const rectangleOr = (points) => (points.length === 2 ? [points[0], [points[1][0], points[0][1]], points[1], [points[0][0], points[1][1]]] : points);
const typedCorners = () => box("room", "outline").value.split(/[\n;]/).map((text) => text.split(/[\s,]+/).filter(Boolean).map(Number)).filter((pair) => pair.length === 2 && pair.every(isFinite));
const offer = (list, blank, names, values = names) => list.replaceChildren(...(blank ? [new Option(blank, "")] : []), ...names.map((name, index) => new Option(name, values[index])));

function openRoom(name) {
  const room = view.scene.rooms.find((each) => each.name === name), undrawn = view.scene.roomNames.find((each) => !view.scene.rooms.some((drawn) => drawn.name === each));
  clicks = [];
  setAll("room", { drawn: room?.name, room: name || undrawn, room_height: room?.height, outline: room?.corners.map((corner) => corner.join(", ")).join("\n") });
  $("[name=remove]", forms.room).hidden = $("#ventilation").hidden = !room;
  $("#ventilation").href = `${$("#ventilation").dataset.address}?${new URLSearchParams({ room: name })}`;
  if (room) view.reveal(room.corners[0]);
}
box("room", "drawn").addEventListener("change", ({ target }) => openRoom(target.value));

TOOLS.room = {
  start(name = "") {
    offer(box("room", "drawn"), phrases.newRoom, view.scene.rooms.map((room) => room.name));
    openRoom(name);
  },
  prompt: () => hint("corners"),
  click(point) {
    if (clicks.length > 1 && [clicks[0], clicks.at(-1)].some((corner) => view.isNear(point, corner))) {
      clicks = [];
      box("room", box("room", "room").value ? "room_height" : "room").focus();
      return "complete";
    }
    const shared = view.scene.rooms.flatMap((room) => room.corners).find((corner) => view.isNear(point, corner));
    clicks.push(shared ?? squared(squared(point, clicks.at(-1)), clicks[0]));
    fill(box("room", "outline"), clicks.map((corner) => corner.join(", ")).join("\n"));
  },
  draft() {
    const corners = typedCorners();
    if (clicks.length && cursor) return [line([...clicks, squared(cursor, clicks.at(-1))]), ...(clicks.length === 2 ? [line(rectangleOr(clicks), true)] : []), ...clicks.map((each) => pin(each))];
    return [line(rectangleOr(corners), true)];
  },
};

/** The point of a room's walls that is nearest to this one. */
function onWall(room, point) {
  const feet = room.corners.map((start, index) => {
    const end = room.corners[(index + 1) % room.corners.length], along = [end[0] - start[0], end[1] - start[1]];
    const share = Math.min(Math.max(((point[0] - start[0]) * along[0] + (point[1] - start[1]) * along[1]) / distance(start, end) ** 2, 0), 1);
    return start.map((value, axis) => +(value + share * along[axis]).toFixed(2));
  });
  return feet.reduce((best, foot) => (distance(foot, point) < distance(best, point) ? foot : best));
}
const nearestWalls = (point) => view.scene.rooms.map((room) => [room, onWall(room, point)]).sort((one, other) => distance(one[1], point) - distance(other[1], point));

function openOpening(index) {
  const opening = view.scene.openings[index] ?? { type: "A", room: view.scene.rooms[0]?.name };
  setAll("opening", Object.fromEntries(["name", "room", "to", "type", "x", "y", "width", "bottom", "top"].map((name) => [name, opening[name]])));
  box("opening", "index").value = index;
  box("opening", "seldom_opened").checked = !!opening.seldom_opened;
  $("[name=remove]", forms.opening).hidden = index === "";
}
box("opening", "index").addEventListener("change", ({ target }) => openOpening(target.value));

TOOLS.opening = {
  start() {
    const { rooms, openings } = view.scene, names = rooms.map((room) => room.name);
    offer(box("opening", "index"), phrases.newOpening, openings.map((each) => `${each.name} · ${each.room}`), [...openings.keys()]);
    offer(box("opening", "room"), "", names);
    offer(box("opening", "to"), phrases.outside, names);
    openOpening("");
  },
  prompt: () => hint(view.scene.rooms.length ? "wall" : "noRoom"),
  click(point) {
    const existing = view.scene.openings.findIndex((each) => view.isNear([each.x, each.y], point));
    if (existing >= 0) return openOpening(existing), "complete";
    const [nearest, second] = nearestWalls(point.map(rounded));
    if (!nearest) return;
    const [room, [x, y]] = nearest;
    setAll("opening", { room: room.name, x, y, to: second && distance(second[1], [x, y]) <= 0.3 ? second[0].name : "" });
    box("opening", "width").focus();
    return "complete";
  },
  draft() {
    const point = ["x", "y"].map((name) => parseFloat(box("opening", name).value)), offered = cursor && nearestWalls(cursor)[0]?.[1];
    return [point.every(isFinite) && pin(point, box("opening", "name").value), offered && pin(offered)].filter(Boolean);
  },
};

// Choosing a tool

function prompt() {
  if (view.isScaled || tool === "scale") TOOLS[tool].prompt();
  else hint("needsScale");
  view.draw();
}

function use(name, subject) {
  [tool, clicks] = [name, []];
  $(`[name=tool][value=${name}]`).checked = true;
  for (const part of $$("[data-tool]")) part.hidden = !part.dataset.tool.split(" ").includes(name);
  const { click, drop, draft } = view.isScaled || name === "scale" ? TOOLS[name] : {};
  view.tool = {
    drop,
    draft,
    click(point, mark) {
      const phrase = click?.(point, mark);
      prompt();
      if (phrase) hint(phrase);
    },
    hover(point) {
      cursor = point;
      $("#cursor").textContent = view.isScaled ? `X ${point[0].toFixed(1)}  Y ${point[1].toFixed(1)} m` : "";
      if (draft) view.draw();
    },
  };
  TOOLS[name].start(subject);
  prompt();
}

async function reload() {
  refreshTabs(location.pathname);
  await view.load();
  for (const each of $$("[name=seen]", editor)) each.value = each.defaultValue = view.scene.seen;
  $("#room-names").replaceChildren(...view.scene.roomNames.map((name) => new Option(name)));
  box("footprint", "row").value = chosen()?.key ?? "";
  listMarks();
}

for (const radio of $$("[name=tool]")) radio.addEventListener("change", () => use(radio.value));
editor.addEventListener("input", () => view.draw());
document.addEventListener("keydown", ({ key }) => key === "Escape" && !$("dialog[open]") && (tool === "place" ? choose(null) : use(tool)));
document.addEventListener("saved", async ({ target }) => {
  const room = box("room", "room").value, before = new Set(view.placed.map((mark) => mark.id));
  await reload();
  const unplaced = view.scene.marks.find((mark) => before.has(mark.id) && mark.x === null); // Undo has taken its place away.
  if (unplaced) view.lit = unplaced.id;
  use(!view.isScaled ? "scale" : target === forms.scale ? "place" : tool, target === forms.room && view.scene.rooms.some((each) => each.name === room) ? room : "");
});

view.showsAll = true;
await reload();
const wanted = decodeURIComponent(location.hash.slice(1));
view.lit = view.scene.marks.some((mark) => mark.id === wanted) ? wanted : null;
if (wanted.startsWith("room-")) use("room", wanted.slice("room-".length));
else use(view.isScaled && (view.scene.backdrop?.href || view.placed.length || view.lit) ? "place" : "scale");
