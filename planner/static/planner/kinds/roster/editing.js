// The grid as a planner uses it: typing codes, pinning, and the menu of a cell.

import { button } from "../../ui/components.js";
import { fill, h, icon, whenChanged } from "../../ui/dom.js";
import { showMenu } from "../../ui/menu.js";
import { OFF } from "../../ui/shifts.js";
import { toast } from "../../ui/toast.js";
import { hideTooltip } from "../../ui/tooltip.js";
import { chip, shiftTimes } from "./cells.js";
import { RosterGrid } from "./grid.js";
import { legend } from "./legend.js";
import { coverRows } from "./rows.js";

const SHORTCUTS = [
  ["Arrows", "Move"],
  ["Ctrl+← →", "Move by a week"],
  ["Home, End", "First or last day"],
  ["Shift+Arrows", "Select several cells"],
  ["A code", "Give that shift or absence"],
  ["Delete or -", "Give the day off"],
  ["*", "Pin or unpin"],
  ["Enter", "Open the cell's menu"],
];

export function editableGrid(element, page) {
  const grid = new RosterGrid();
  const key = h("div", { class: "roster-key" });
  let scene;
  let spelling = {};

  const coverToggle = button(
    "All cover lines",
    () => {
      coverToggle.ariaPressed = grid.allCover = !grid.allCover;
      grid.draw(scene);
      if (grid.allCover) grid.element.scrollTop = grid.element.scrollHeight;
    },
    { look: "small", "aria-pressed": false },
  );
  element.removeAttribute("tabindex");
  element.append(
    h("div", { class: "roster-frame" }, grid.element, h("div", { class: "roster-foot" }, key, coverToggle)),
  );
  page.shortcuts.push(...SHORTCUTS);

  /** Setting a cell back to what it was, with no step to overrule, is no edit at all. */
  function give(after) {
    spelling = {};
    const cells = grid.selection.filter(([person, day]) => grid.sheet.cell(person, day).value !== after);
    const isAsSaved = ([person, day]) =>
      scene.base.rows[person.id][day] === after && !grid.sheet.cell(person, day).pinned;
    if (cells.length && !scene.step && cells.every(isAsSaved))
      page.discard(cells.map(([person, day]) => [person.id, day]));
    else page.edit(cells.map(([person, column]) => ({ row: person.id, column, after })));
  }

  const allPinned = () => grid.selection.every(([person, day]) => grid.sheet.cell(person, day).pinned);

  function togglePins() {
    const pinned = !allPinned();
    page.edit(grid.selection.map(([person, column]) => ({ row: person.id, column, pinned })));
  }

  /** Letters typed on one cell spell a code for as long as some code starts with them. */
  function type(letter) {
    const codes = [...scene.picture.shifts, ...scene.picture.absences].map(({ id }) => id);
    const starting = (text) => codes.filter((code) => code.toLowerCase().startsWith(text.toLowerCase()));
    const carried = spelling.cursor === grid.cursor ? spelling.text : "";
    const text = [carried + letter, letter].find((each) => starting(each).length);
    if (!text) return toast(`No shift or absence has a code that starts with “${letter}”.`);
    const fitting = starting(text);
    give(fitting.find((code) => code === text) ?? fitting.find((code) => code.length === text.length) ?? fitting[0]);
    spelling = { text, cursor: grid.cursor };
  }

  function openMenu() {
    const { picture, fills, people } = grid.sheet;
    const { row, day } = grid.cursor;
    if (!scene.editable || !grid.cursorCell) return;
    const setter = (code, label, hint) => ({
      label,
      hint,
      mark: chip(code, fills, h("span", { "aria-hidden": true }, code || "–")),
      run: () => give(code),
    });
    const editing =
      grid.selection.length === 0
        ? []
        : [
            ...picture.shifts.map((shift) => setter(shift.id, shift.name || shift.id, shiftTimes(shift))),
            ...picture.absences.map(({ id, name }) => setter(id, name || id)),
            setter(OFF, "Off"),
            null,
            { label: allPinned() ? "Unpin" : "Pin", hint: "*", mark: icon("pin"), run: togglePins },
          ];
    const cell = people[row]
      ? { row: people[row].id, value: grid.sheet.cell(people[row], day).value }
      : { row: "", shift: grid.cover[row - people.length].shift };
    const items = [
      ...editing,
      ...(picture.days[day] ? page.actionsFor({ ...cell, column: day, date: picture.days[day] }) : []),
    ];
    hideTooltip();
    if (items.length) showMenu(grid.cursorCell, items, "Cell");
  }

  grid.table.addEventListener("keydown", (event) => {
    const { key: pressed, ctrlKey, metaKey, altKey } = event;
    if (!scene.editable || ctrlKey || metaKey || altKey || pressed === "?") return;
    if (pressed === "Enter" || pressed === " ") openMenu();
    else if (["Delete", "Backspace", "-"].includes(pressed)) give(OFF);
    else if (pressed === "*") togglePins();
    else if (pressed.length === 1) type(pressed);
    else return;
    event.preventDefault();
  });
  // The first click selects a cell, so that a code can be typed. A click on the selected cell opens its menu.
  let onCursor = false;
  grid.table.addEventListener(
    "mousedown",
    ({ target }) => (onCursor = document.activeElement === grid.table && Boolean(target.closest(".cursor"))),
    true,
  );
  grid.table.addEventListener("click", ({ target }) => onCursor && target.closest(".cursor") && openMenu());
  grid.table.addEventListener("contextmenu", (event) => {
    event.preventDefault();
    // Where the menu event comes with the press, the release would dismiss a menu that was already open.
    if (event.buttons) addEventListener("pointerup", () => setTimeout(openMenu), { once: true });
    else openMenu();
  });

  const drawKey = whenChanged(() => fill(key, legend(grid.sheet)));
  return {
    grid,
    draw(next) {
      scene = next;
      grid.table.ariaReadOnly = !scene.editable;
      coverToggle.hidden = !coverRows(scene.picture, false).some(({ summed }) => summed);
      grid.draw(scene);
      drawKey(scene.picture);
    },
    highlight: (cells) => scene && grid.highlight(cells),
    reveal: (cells) => grid.reveal(cells),
    focus: () => grid.table.focus(),
  };
}
