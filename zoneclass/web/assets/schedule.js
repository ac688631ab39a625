// The schedule's plan: a row lights its mark, and a mark opens its row.

import { $ } from "./page.js";
import { PlanView } from "./view.js";

addEventListener("pagehide", () => sessionStorage.setItem("schedule", location.search.replace(/lang=\w+/, "")));

if ($(".view")) {
  const view = new PlanView($(".view"));
  view.tool.click = (_, mark) => mark && location.assign(mark.address);
  for (const name of ["mouseover", "focusin"]) {
    $("#rows").addEventListener(name, ({ target }) => {
      view.lit = `register-${target.closest("[data-index]")?.dataset.index}`;
      view.draw();
    });
  }
  view.load();
}
