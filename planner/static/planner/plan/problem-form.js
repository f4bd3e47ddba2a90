// The frame of a Set-up tab: it reads the problem, saves it as a new version, and shows what the server refuses.

import { button } from "../ui/components.js";
import { fill, h } from "../ui/dom.js";
import { reporting, toast } from "../ui/toast.js";

/** `build(problem)` gives `{ body, read }`: the form's content, and a function for the problem as it is typed. */
export async function problemForm(element, page, build) {
  const error = h("p", { class: "notice error", role: "alert", hidden: true });
  const state = h("span", { class: "muted small", role: "status" });
  const content = h("div", { class: "problem-form-body stack" });
  const foot = h(
    "div",
    { class: "row" },
    h("button", { class: "button primary" }, "Save set-up"),
    button("Discard changes", load),
    state,
  );
  const form = h(
    "form",
    { class: "problem-form", onsubmit, oninput: () => mark(true) },
    content,
    h("div", { class: "problem-form-foot stack tight" }, error, foot),
  );
  let [loaded, parts, edited, saving] = [null, null, false, false];

  function mark(now) {
    edited = now;
    state.textContent = edited ? "Not saved yet" : "";
  }

  async function load() {
    loaded = await page.readProblem();
    parts = build(structuredClone(loaded.problem));
    fill(content, parts.body);
    error.hidden = true;
    mark(false);
  }

  async function save() {
    await page.saveEdited(loaded, parts.read());
    await load();
    toast("The set-up is saved.");
  }

  async function onsubmit(event) {
    event.preventDefault();
    if (saving) return;
    saving = true;
    try {
      await save();
    } catch (failure) {
      Object.assign(error, { textContent: failure.message, hidden: false });
    }
    saving = false;
  }

  page.on(
    "event",
    reporting(({ type }) => ["problem.changed", "plan.reverted"].includes(type) && !edited && !saving && load()),
  );
  addEventListener("beforeunload", (event) => edited && event.preventDefault());
  await load();
  element.append(form);
}
