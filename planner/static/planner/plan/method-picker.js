// The choice of method, and its settings.

import { api } from "../ui/api.js";
import { button, select } from "../ui/components.js";
import { formDialog } from "../ui/dialog.js";
import { h, whenChanged } from "../ui/dom.js";
import { schemaForm } from "../ui/schema-form.js";

export class MethodPicker {
  #page;
  #select;

  constructor(page) {
    this.#page = page;
    const options = page.methods.map(({ name, title }) => ({ value: name, label: title }));
    this.#select = select(options, { id: "method", onchange: () => page.emit("change") });
    const settings = button("Settings", () => this.#editSettings(), { look: "quiet small square", icon: "settings" });
    this.element = h(
      "div",
      { class: "panel-head" },
      h("label", { for: "method", class: "muted" }, "Method"),
      this.#select,
      settings,
    );
    const suggested = page.kind.suggestMethod?.(page.head);
    if (options.some(({ value }) => value === suggested)) this.#select.value = suggested;
    const followRun = whenChanged((id) => id && (this.#select.value = page.plan.run.method));
    page.on("change", () => followRun(page.plan.run?.id));
  }

  get method() {
    return this.#page.methods.find(({ name }) => name === this.#select.value);
  }

  /** The plan's run, if it is of the selected method. */
  get run() {
    const { run } = this.#page.plan;
    return run?.method === this.#select.value ? run : null;
  }

  /** A run that can take another step: the current one or a new one. Null if the planner backs out of its settings. */
  async readyRun() {
    const { run, method } = this;
    if (run && run.status !== "finished") return run;
    if (!run && method.parameters.required?.length) return this.#editSettings();
    return this.#start(method, run?.params ?? {});
  }

  #start(method, params) {
    return api.post(`${this.#page.path}runs/`, { method: method.name, params });
  }

  #editSettings() {
    const { run, method } = this;
    const page = this.#page;
    const people = Object.entries(page.head.names).map(([value, label]) => ({ value, label }));
    const form = schemaForm(method.parameters, run?.params, { people, ...page.kind.picks?.(page.head) });
    const save = (params) =>
      run && run.status !== "finished" ? api.patch(`runs/${run.id}/`, { params }) : this.#start(method, params);
    return formDialog({
      title: `Settings: ${method.title}`,
      body: [h("p", { class: "muted" }, method.summary), form.element],
      submit: () => page.write(() => save(form.read())),
    });
  }
}
