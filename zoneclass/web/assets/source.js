// The form for one source: the result follows it, and the substance is searched for as it is typed.

import { $, $$, fill, filler, remember } from "./page.js";

const form = $("#source"), controls = $$(".field [name]", form);
const fillCharts = filler($("#charts"));
const fillResult = filler($("#result"), (address) => {
  remember(address);
  markControls();
  $("#spoken").textContent = $$(".headline, .result .flag").map((part) => part.innerText).join(". ");
  fillCharts(address);
}, { overtake: true });

/** Show in each blank control what was taken for it, and mark those at fault. */
function markControls() {
  const result = $(".result")?.dataset, taken = JSON.parse(result?.taken ?? "{}"), faulty = result?.faulty.split(" ") ?? [];
  for (const control of controls) {
    const text = control.name in taken ? form.dataset.taken.replace("{}", () => taken[control.name]) : "";
    if (control.options) control.options[0].text = text || "–";
    else if (control.name !== "substance") control.placeholder = text;
    control.setAttribute("aria-invalid", faulty.includes(control.name));
  }
}

/** Mark each value that is not the register's. */
function markValues() {
  for (const control of controls) {
    control.closest(".field").classList.toggle("changed", control.value !== (control.dataset.opened ?? control.value));
  }
}
markValues();

function follow() {
  markValues();
  const said = ([name, value]) => name === "substance" || value !== (form.elements.namedItem(name).dataset.opened ?? "");
  $("#charts").setAttribute("aria-busy", "true");
  fillResult(`${form.dataset.trial}?${new URLSearchParams([...new FormData(form)].filter(said))}`);
}

// Half a name is an error, or another substance, so a substance waits for a pause in the typing.
let pause;
form.addEventListener("input", ({ target }) => {
  clearTimeout(pause);
  if (target.name === "location" && target.value === "indoor") $("#f-room").closest("details").open = true;
  if (target.name !== "substance") return follow();
  for (const part of $$("#result, #charts")) part.setAttribute("aria-busy", "true");
  pause = setTimeout(follow, 300);
});

$("#result").addEventListener("click", ({ target }) => {
  const box = target.dataset.field && form.elements.namedItem(target.dataset.field);
  box?.closest("details")?.toggleAttribute("open", true);
  if (box) fill(box, target.value);
});

// Enter in a box shows the result; only the button saves.
form.addEventListener("keydown", (event) => event.key === "Enter" && event.target.matches("input") && event.preventDefault());

// The substance search

const input = $("#f-substance"), list = $("#found");
const search = filler(list, () => show(document.activeElement === input && list.children.length > 0));

function show(open) {
  list.hidden = !open;
  input.setAttribute("aria-expanded", open);
  input.removeAttribute("aria-activedescendant");
}

function choose(option) {
  input.value = option.dataset.value;
  show(false);
  follow();
}

input.addEventListener("input", () => search(`${document.body.dataset.root}substances?${new URLSearchParams({ q: input.value })}`));
input.addEventListener("blur", () => show(false));
input.addEventListener("keydown", (event) => {
  if (list.hidden || event.isComposing) return;
  const options = [...list.children], at = options.findIndex((option) => option.ariaSelected === "true");
  const to = { ArrowDown: (at + 1) % options.length, ArrowUp: (at < 1 ? options.length : at) - 1 }[event.key];
  if (to !== undefined) {
    options.forEach((option, index) => (option.ariaSelected = index === to));
    input.setAttribute("aria-activedescendant", options[to].id);
  } else if (event.key === "Enter" && at >= 0) choose(options[at]);
  else if (event.key === "Enter" || event.key === "Escape") show(false);
  else return;
  event.preventDefault();
});
list.addEventListener("mousedown", (event) => {
  event.preventDefault();
  if (event.target.closest("li")) choose(event.target.closest("li"));
});
