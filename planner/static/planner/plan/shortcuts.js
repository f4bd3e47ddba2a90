// Keys that work anywhere on the plan page. Letters alone are left to the picture, where they are shift codes.

import { showDialog } from "../ui/dialog.js";
import { h } from "../ui/dom.js";

const GENERAL = [
  ["Ctrl+Enter", "The main button: next step, approve or save"],
  ["Alt+R", "Reject the step"],
  ["Alt+O", "Run on, or pause"],
  ["Alt+C", "Cancel the search"],
  ["Ctrl+Z", "Undo an edit"],
  ["Ctrl+Shift+Z", "Redo it"],
  ["Alt+G", "Go to the plan"],
  ["Alt+S", "Go to the step"],
  ["?", "This list"],
];

export function showShortcuts(page) {
  const row = ([keys, effect]) =>
    h("tr", {}, h("th", { scope: "row" }, effect), h("td", { class: "number" }, h("kbd", {}, keys)));
  const group = (title, rows) =>
    rows.length > 0 &&
    h("div", {}, h("table", { class: "table compact" }, h("caption", {}, title), h("tbody", {}, rows.map(row))));
  const groups = h(
    "div",
    { class: "columns shortcuts" },
    group("Anywhere", GENERAL),
    group("In the plan", page.shortcuts),
  );
  showDialog({
    title: "Keyboard shortcuts",
    wide: page.shortcuts.length > 0,
    body: [groups, h("p", { class: "hint" }, "On a Mac, use ⌘ for Ctrl and ⌥ for Alt.")],
  });
}

export function listenForShortcuts(page) {
  const panel = document.getElementById("step-panel");
  const press = (selector) => () => [...panel.querySelectorAll(selector)].find((each) => each.offsetParent)?.click();
  const anywhere = {
    "Ctrl+Enter": press(".panel-foot .primary"),
    "Alt+KeyR": press("[data-control=reject]"),
    "Alt+KeyO": press("[data-control=runOn], [data-control=pause]"),
    "Alt+KeyC": press("[data-control=cancel]"),
    "Alt+KeyG": () => page.openTab("picture").then(() => page.picture.focus?.()),
    "Alt+KeyS": () => panel.querySelector(".panel-body").focus(),
  };
  const outsideText = { "Ctrl+z": () => page.undo(), "Ctrl+y": () => page.redo(), "Ctrl+Shift+z": () => page.redo() };

  addEventListener("keydown", (event) => {
    if (event.defaultPrevented || document.querySelector("dialog[open]")) return;
    const held = `${event.ctrlKey || event.metaKey ? "Ctrl+" : ""}${event.altKey ? "Alt+" : ""}${event.shiftKey ? "Shift+" : ""}`;
    const typing = event.target.matches("textarea, input:not([type=checkbox], [type=radio])");
    const plain = event.key === "?" ? () => showShortcuts(page) : outsideText[held + event.key?.toLowerCase()];
    // On a Mac, Alt with a letter types a character.
    const action = typing ? null : (anywhere[held + event.code] ?? plain);
    if (!action) return;
    event.preventDefault();
    if (!event.repeat || action === plain) action();
  });
}
