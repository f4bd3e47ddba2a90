// A table with a person on each line and a column for each week or slot. Its heads stay in view as it scrolls.

import { fill, h } from "./dom.js";

/** `onPick(row, first, last)` is called when the planner clicks a cell or drags along a line. */
export function personGrid(label, look, onPick) {
  const table = h("table", { class: ["person-grid", look], onpointerdown, onpointerover, onclick });
  const element = h(
    "div",
    { class: "scrolls person-grid-frame", tabindex: 0, role: "group", "aria-label": label },
    table,
  );
  let cells = new Map();
  let drag = null;

  const key = (row, column) => `${column} ${row}`;
  const placeOf = (target) => target.closest("[data-column]")?.place;
  const found = (places) => places.map((place) => cells.get(key(...place))).filter(Boolean);
  const span = () => [drag.from, drag.to].sort((a, b) => a - b);

  function highlight(places) {
    for (const each of table.querySelectorAll(".pointed")) each.classList.remove("pointed");
    for (const each of found(places)) each.classList.add("pointed");
  }

  function onpointerdown({ target, pointerType, button }) {
    const [row, column] = placeOf(target) ?? [];
    drag = row && pointerType === "mouse" && button === 0 ? { row, from: column, to: column } : null;
  }

  function onpointerover({ target, buttons }) {
    if (drag && !buttons) {
      drag = null;
      highlight([]);
    }
    if (!drag || !placeOf(target)) return;
    drag.to = placeOf(target)[1];
    const [first, last] = span();
    highlight(Array.from({ length: last - first + 1 }, (_, offset) => [drag.row, first + offset]));
  }

  function onclick({ target }) {
    const [row, column] = placeOf(target) ?? [];
    const picked = drag ? [drag.row, ...span()] : row && [row, column, column];
    drag = null;
    highlight([]);
    if (picked) onPick(...picked);
  }

  return {
    element,
    highlight,
    reveal(places) {
      highlight(places);
      found(places)[0]?.scrollIntoView({ block: "center", inline: "center" });
    },
    /** `build(cell)` gives the table's content, and makes each of the plan's cells with `cell(row, column, ...)`. */
    draw(build) {
      const focused = table.contains(document.activeElement) && document.activeElement.dataset.person;
      cells = new Map();
      const cell = (row, column, attributes, ...children) => {
        const made = Object.assign(h("td", { "data-column": column, ...attributes }, children), {
          place: [row, column],
        });
        if (!cells.has(key(row, column))) cells.set(key(row, column), made);
        return made;
      };
      fill(table, build(cell));
      if (focused)
        [...table.querySelectorAll("[data-person]")].find((each) => each.dataset.person === focused)?.focus();
    },
  };
}

/** Gives `has(row, column)` for a list of cells, or of changes. */
export function placeSet(places) {
  const keys = new Set(places.map((each) => `${each.column ?? each[1]} ${each.row ?? each[0]}`));
  return (row, column) => keys.has(`${column} ${row}`);
}
