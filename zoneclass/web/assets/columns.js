// The form of columns: each field has its own units, and is read from one column.

import { $, $$ } from "./page.js";

const form = $("#columns"), units = JSON.parse(form.dataset.units), hints = JSON.parse(form.dataset.hints);
const offerUnits = (field) => {
  const row = field.closest("tr"), unit = $("[name^=unit-]", row), offered = units[field.value] ?? [];
  unit.replaceChildren(new Option(form.dataset.asWritten, ""), ...offered.map((name) => new Option(name)));
  for (const word of $$(".word", row.parentNode)) word.hidden = !field.selectedOptions[0].defaultSelected;
  unit.hidden = !offered.length;
  row.className = `changed ${field.value in units ? "" : "unused"}`;
};
const hint = (row) => {
  const [unit, choices] = hints[$("select", row).value] ?? ["", []];
  $("input", row).placeholder = unit || choices.join(", ");
  $("#default-values").replaceChildren(...choices.map((name) => new Option(name)));
};
form.addEventListener("change", ({ target }) => {
  if (target.matches("[name^=field-]")) offerUnits(target);
  if (target.matches("[name^=default-field]")) hint(target.parentNode);
  // A field is read from one column, so any other that had it gives it up once the choice is made.
  if (target.matches("[name^=field-]") && !typing) release(target);
});
const release = (chosen) => {
  for (const other of $$("[name^=field-]")) {
    if (other === chosen || !(chosen.value in units) || other.value !== chosen.value) continue;
    other.value = "";
    offerUnits(other);
  }
};
// Arrow keys change a list at every step, so by keyboard the choice is made on leaving it.
let typing = false;
form.addEventListener("keydown", () => (typing = true));
form.addEventListener("pointerdown", () => (typing = false));
form.addEventListener("focusout", ({ target }) => target.matches(".changed [name^=field-]") && release(target));
form.addEventListener("focusin", ({ target }) => target.matches(".default input") && hint(target.parentNode));
$("#add-default")?.addEventListener("click", () => {
  const row = $("#defaults").appendChild($(".default:last-child").cloneNode(true));
  $(".fault", row)?.remove();
  for (const box of row.children) Object.assign(box, { name: box.name.replace(/\d+$/, $$(".default").length - 1), value: "" });
  $("select", row).focus();
});
