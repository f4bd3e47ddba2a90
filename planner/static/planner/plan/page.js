// The plan page as kinds and extensions see it. docs/pages.md describes it.

import { api } from "../ui/api.js";
import { button } from "../ui/components.js";
import { menuButton } from "../ui/menu.js";
import { Tabs } from "../ui/tabs.js";
import { counted } from "../ui/words.js";
import { PlanState } from "./state.js";

export class PlanPage extends PlanState {
  kind = null;
  picture = null;
  methods = [];
  cellActions = [];
  moveNotes = [];
  violationActions = [];
  exports = [];
  shortcuts = [];
  #more = [];
  #actions = document.getElementById("plan-actions");

  tabs = new Tabs(document.getElementById("plan-tabs"), "Views of the plan", (tab) => {
    document.getElementById("plan-body").classList.toggle("wide", Boolean(tab.wide));
    if (location.hash.slice(1).split("/")[0] !== tab.id) {
      history.replaceState(null, "", tab.id === "picture" ? location.pathname : `#${tab.id}`);
    }
    this.emit("change");
  });

  addTab(tab) {
    return this.tabs.add(tab);
  }

  openTab(id) {
    return this.tabs.open(id);
  }

  /** A button in the header, or with `menu` an entry under "More". */
  addAction({ label, run, menu, ...options }) {
    if (!menu) return this.#actions.insertBefore(button(label, run, options), this.#actions.firstChild);
    if (this.#more.push({ label, run }) === 1) this.#actions.lastChild.before(menuButton("More", () => this.#more));
  }

  addCellAction(action) {
    this.cellActions.push(action);
  }

  addViolationAction(action) {
    this.violationActions.push(action);
  }

  addMoveNote(note) {
    this.moveNotes.push(note);
  }

  addExport(item) {
    this.exports.push(item);
  }

  /** The menu items that extensions offer for a cell. */
  actionsFor(cell) {
    return this.cellActions
      .filter(({ when }) => when?.(cell) ?? true)
      .map(({ label, run }) => ({ label: label instanceof Function ? label(cell) : label, run: () => run(cell) }));
  }

  highlight(cells) {
    this.picture?.highlight?.(cells);
  }

  async reveal(cells) {
    await this.openTab("picture");
    this.picture.reveal?.(cells);
  }

  describe(change) {
    const { row, column, before, after } = change;
    const plain = `${this.view.names[row] ?? row}, ${column + 1}: ${before || "–"} → ${after || "–"}`;
    return this.kind.describe?.(change, this.view) ?? plain;
  }

  /** Runs a call that changes the plan, then shows the result. Losing to somebody else's change becomes a notice. */
  async write(call) {
    try {
      const answer = await call();
      this.notice = null;
      return answer;
    } catch (error) {
      if (error.code === "conflict") this.notice = `Somebody else was first. ${error.message} ${this.keptEdits}`;
      throw error;
    } finally {
      await this.refresh();
    }
  }

  get keptEdits() {
    const { length } = this.edits;
    return length
      ? `Your ${counted(length, "unsaved edit")} ${length === 1 ? "is" : "are"} kept, and rescored on the new version.`
      : "";
  }

  /** Gives `{ version, problem }`. */
  readProblem() {
    return api.get(`${this.path}problem/`);
  }

  saveProblem(problem, { version = this.plan.version, summary } = {}) {
    return this.write(() => api.put(`${this.path}problem/`, { version, problem, summary }));
  }

  /** Saves an edit of `loaded`. Steps and edits since then do not matter. Somebody else's change of the problem does. */
  async saveEdited(loaded, problem) {
    const newest = await this.readProblem();
    const { version } = JSON.stringify(newest.problem) === JSON.stringify(loaded.problem) ? newest : loaded;
    const saved = await this.saveProblem(problem, { version });
    return saved.version > version ? saved.version : null;
  }

  /** Starts a run and asks for its first step. */
  startRun(method, params = {}) {
    return this.write(async () => {
      const run = await api.post(`${this.path}runs/`, { method, params });
      return api.post(`runs/${run.id}/next/`);
    });
  }
}
