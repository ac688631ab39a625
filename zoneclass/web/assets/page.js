// What all pages share: sending a form with its progress, dropping files, and swapping in a part from the server.
// Whatever is shown is written by the server, which escapes users' text.

export const $ = (selector, within = document) => within.querySelector(selector);
export const $$ = (selector, within = document) => [...within.querySelectorAll(selector)];
const page = document.body.dataset;

let fading;

/** Show a message. Good news of one line goes by itself. */
export function tell(text, tone = "") {
  const box = $("#message");
  box.hidden = !text;
  box.className = `notice ${tone}`;
  $("p", box).textContent = text;
  clearTimeout(fading);
  if (tone === "good" && !text.includes("\n")) fading = setTimeout(() => tell(""), 5000);
}
$("#message button").addEventListener("click", () => tell(""));
tell(sessionStorage.getItem("said") ?? "", "good");
sessionStorage.removeItem("said");

// Forms that change something

let sending = false;

/** Send a form's data, and give the answer; null if nothing was done. The server may first ask a question. */
export async function post(address, data, form) {
  const files = [...data.values()].filter((value) => value instanceof File);
  for (const fault of $$(".fault")) fault.remove();
  for (const box of $$("[aria-errormessage]")) for (const name of ["aria-errormessage", "aria-invalid"]) box.removeAttribute(name);
  tell("");
  const stop = showProgress();
  let answer;
  try {
    const readable = await Promise.all(files.map((file) => file.slice(0, 1).arrayBuffer())).catch(() => false);
    if (files.reduce((sum, file) => sum + file.size, 0) > page.maxBytes) answer = { error: page.tooLarge };
    else if (!readable) answer = { error: page.unreadable };
    else answer = await (await fetch(address, { method: "POST", body: data, headers: { "X-Part": "" } })).json();
  } catch {
    answer = { error: page.gone };
  }
  stop();
  if (!answer.error) return answer;
  if (!answer.yes) showFault(answer, form);
  else if (await ask(answer.error, answer.yes)) {
    data.set(answer.field, "1");
    return post(address, data, form);
  }
  return null;
}

async function send(address, data, form) {
  if (sending) return;
  sending = true;
  if (data.get("decided_by")) sessionStorage.setItem("decided_by", data.get("decided_by"));
  if (form?.matches("[data-back-here]")) data.set("back", location.pathname + location.search);
  const answer = await post(address, data, form);
  sending = false;
  if (!answer) return;
  if (answer.file || form?.matches("[data-stay]")) tell(answer.said, "good");
  if (answer.file) return location.assign(answer.file);
  if (form?.matches("[data-stay]")) return form.dispatchEvent(new Event("saved", { bubbles: true }));
  sessionStorage.setItem("said", answer.said);
  const to = new URL(answer.to, location);
  if (to.pathname + to.search === location.pathname + location.search) location.reload(); // It keeps the scrolling.
  else location.assign(to);
}

/** A bad value stays in its box, with the cause under it and a button for each value that is offered in its place. */
function showFault({ error, field, offers = [] }, form) {
  const box = form && field ? $$("input:not([type=hidden]), select, textarea", form).find((each) => each.name === field) : null;
  const place = box?.closest(".field, td, .default") ?? box?.parentNode ?? (form && $(".foot", form));
  if (!place) return tell(error, "bad");
  const fault = Object.assign(document.createElement("p"), { className: "fault", id: "fault", role: "alert", textContent: error });
  for (const value of box ? offers : []) {
    const button = Object.assign(document.createElement("button"), { type: "button", textContent: value });
    button.addEventListener("click", () => (fill(box, value), form.requestSubmit()));
    fault.append(" ", button);
  }
  place.append(fault);
  box?.closest("details")?.toggleAttribute("open", true);
  box?.setAttribute("aria-invalid", "true");
  box?.setAttribute("aria-errormessage", "fault");
  box?.focus();
  fault.scrollIntoView({ block: "nearest" });
}

/** Put a value into a box, as if it were typed. */
export function fill(box, value) {
  box.value = value ?? "";
  box.dispatchEvent(new Event("input", { bubbles: true }));
}

function ask(question, yes) {
  const dialog = $("#question");
  $("p", dialog).textContent = question;
  $("[value=yes]", dialog).textContent = yes;
  dialog.returnValue = "";
  dialog.showModal();
  return new Promise((answered) => dialog.addEventListener("close", () => answered(dialog.returnValue === "yes"), { once: true }));
}

function showProgress() {
  const dialog = $("#busy"), text = $("p", dialog), bar = $("progress", dialog);
  let running = true;
  text.textContent = text.dataset.first;
  bar.removeAttribute("value");
  (async () => {
    while ((await new Promise((wake) => setTimeout(wake, 600)), running)) {
      if (!dialog.open) dialog.showModal();
      const now = await fetch(`${page.root}progress`).then((answer) => answer.json()).catch(() => null);
      if (now) text.textContent = now.text;
      if (now?.total) bar.value = now.done / now.total;
      else bar.removeAttribute("value");
    }
  })();
  return () => {
    running = false;
    dialog.close();
  };
}
$("#busy").addEventListener("cancel", (event) => event.preventDefault());

document.addEventListener("submit", (event) => {
  const form = event.target;
  if (form.matches("[method=dialog]") || event.defaultPrevented) return;
  event.preventDefault();
  if (form.matches("[method=post]")) send(form.getAttribute("action"), new FormData(form, event.submitter), form);
});
document.addEventListener("keydown", (event) => {
  const isUndo = (event.ctrlKey || event.metaKey) && !event.shiftKey && event.key === "z";
  if (isUndo && !event.target.matches("input:not([type=radio]), textarea") && !$("dialog[open]")) $("#undo button").click();
});
for (const input of $$(".chooser input")) {
  input.addEventListener("change", () => {
    input.form.requestSubmit();
    input.value = ""; // So that the same file can be chosen again once it is mended.
  });
}

for (const name of ["dragover", "dragleave", "drop"]) {
  document.addEventListener(name, (event) => {
    if (!event.dataTransfer.types.includes("Files")) return;
    event.preventDefault();
    document.body.classList.toggle("dropping", name === "dragover" || (name === "dragleave" && !!event.relatedTarget));
    if (name !== "drop") return;
    const data = new FormData();
    data.set("dropped", "1");
    for (const file of event.dataTransfer.files) data.append(page.table, file);
    send(`${page.root}files`, data);
  });
}

// Small helps in forms

/** A value that carries its own unit hides the box's. */
const markUnit = (box) => box.closest(".field")?.classList.toggle("own-unit", /[^\d\s.,+\-–~e]/i.test(box.value));
document.addEventListener("input", ({ target }) => markUnit(target));
$$(".field input").forEach(markUnit);

for (const button of $$("button[aria-controls][aria-expanded]")) {
  button.addEventListener("click", () => {
    const part = document.getElementById(button.getAttribute("aria-controls"));
    part.hidden = !part.hidden;
    button.setAttribute("aria-expanded", !part.hidden);
    $("input:not([type=hidden])", part).focus();
  });
}

// The name of whoever decided last is offered once a reason is being typed.
document.addEventListener("input", ({ target }) => {
  const name = target.name === "reason" && target.form.elements.decided_by;
  if (name && !name.value) fill(name, sessionStorage.getItem("decided_by"));
});

for (const list of $$("[data-explained]")) {
  const explain = () => {
    for (const part of $$(`#${list.dataset.explained} [data-for]`)) part.hidden = !part.dataset.for.split(" ").includes(list.value);
  };
  list.addEventListener("input", explain);
  explain();
}

// Parts that follow a form

/**
 * A function that fills the element from an address. Only the newest answer is shown.
 * Requests take turns, unless one may `overtake` another that is slow.
 */
export function filler(element, then = () => {}, { overtake = false } = {}) {
  let newest = 0, turn = null;
  const load = async (address) => (await fetch(address, { headers: { "X-Part": element.id } })).text();
  return async (address) => {
    const mine = ++newest;
    element.setAttribute("aria-busy", "true");
    if (!overtake) await turn?.catch(() => {});
    let html;
    try {
      if (mine === newest) html = await (turn = load(address));
    } catch {
      return tell(page.gone, "bad");
    }
    if (mine !== newest) return;
    const focused = element.contains(document.activeElement) && document.activeElement.id;
    const open = $$("details[open][id]", element).map((details) => details.id);
    element.innerHTML = html;
    for (const id of open) document.getElementById(id)?.setAttribute("open", "");
    if (focused) (document.getElementById(focused) ?? $(".pager a", element))?.focus();
    element.removeAttribute("aria-busy");
    then(address);
  };
}

/** Keep the state in the address, so that reloading, going back and changing the language all keep it. */
export function remember(address) {
  history.replaceState(null, "", address);
  for (const link of $$(".language")) {
    const other = new URL(location);
    other.searchParams.set("lang", link.lang);
    link.href = other;
  }
}

if ($("#rows")) {
  const list = filler($("#rows"), remember), filters = $(".filters");
  filters.addEventListener("input", () => {
    const query = new URLSearchParams(new FormData(filters));
    query.set("sort", new URLSearchParams(location.search).get("sort") ?? "");
    list(`${filters.action}?${query}`);
  });
  $("#rows").addEventListener("click", (event) => {
    const link = event.target.closest("a"), row = event.target.closest("[data-index]");
    if (link?.matches("[data-live]")) {
      event.preventDefault();
      list(link.href);
    } else if (row && !event.target.closest("a, button") && getSelection().isCollapsed) $("a", row).click();
  });
}

// The report links to a sheet further down its page. Here each sheet has a page of its own.
for (const link of $$('[data-sheets] a[href^="#source-"]')) {
  link.setAttribute("href", `${link.closest("[data-sheets]").dataset.sheets}&number=${link.getAttribute("href").slice("#source-".length)}`);
  if (link.closest("svg")) link.setAttribute("tabindex", "-1");
}
for (const link of $$("[data-back]")) link.search = sessionStorage.getItem("schedule") ?? "";
