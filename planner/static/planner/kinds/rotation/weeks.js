// The weeks of a rotation as a grid to edit, with the cover under it.

import { badge } from "../../ui/components.js";
import { fill, h, icon } from "../../ui/dom.js";
import { showMenu } from "../../ui/menu.js";
import { hideTooltip, showTooltip } from "../../ui/tooltip.js";
import { WEEKDAYS } from "../../ui/words.js";

const ARROWS = { ArrowLeft: -1, ArrowRight: 1, ArrowUp: -7, ArrowDown: 7 };
const dayOf = (row, column) => (row - 1) * 7 + column;
const placeOf = (day) => ({ row: String(Math.floor(day / 7) + 1), column: day % 7 });

export function weeksGrid(page) {
  const table = h("table", { class: "rotation-weeks", "aria-label": "Weeks of the rotation", onkeydown, onfocusin });
  const cellAt = (day) => table.querySelector(`[data-day="${day}"]`);
  let [scene, cycle, pinned, cursor] = [null, [], new Set(), 0];
  page.shortcuts.push(
    ["Arrows", "Move"],
    ["A shift's first letter", "Set that shift"],
    ["Delete", "Day off"],
    ["Space", "Pin or unpin"],
    ["Enter", "The day's menu"],
  );

  function draw(next, paints) {
    scene = next;
    const { picture, changes, violations } = scene;
    cycle = picture.weeks.flat();
    pinned = new Set(picture.pins.map((place) => dayOf(...place)));
    for (const { row, column, after, pinned: pin } of scene.edits) {
      if (after != null) cycle[dayOf(row, column)] = after;
      if (pin != null) pinned[pin ? "add" : "delete"](dayOf(row, column));
    }
    cursor = Math.min(cursor, cycle.length - 1);
    // A step that fills or rebuilds most of the grid would mark every cell, which says nothing.
    const changed = new Set(
      changes.length < cycle.length / 4 ? changes.map(({ row, column }) => dayOf(row, column)) : [],
    );
    const faults = new Map();
    for (const { cells, sentence } of cycle.some(Boolean) ? violations : []) {
      for (const day of cells.filter(([row]) => row).map((cell) => dayOf(...cell)))
        faults.set(day, [...(faults.get(day) ?? []), sentence]);
    }

    function cell(day) {
      const code = cycle[day];
      const name = `Week ${placeOf(day).row}, ${WEEKDAYS[day % 7]}: ${picture.shifts.find(({ id }) => id === code)?.title ?? "off"}`;
      const explain = ({ currentTarget }) => faults.has(day) && showTooltip(currentTarget, name, faults.get(day));
      const attributes = {
        class: ["rotation-day", changed.has(day) && "changed", faults.has(day) && "broken"],
        style: paints.get(code),
        tabindex: day === cursor ? 0 : -1,
        "data-day": day,
        "aria-label": [name, pinned.has(day) && "pinned", faults.has(day) && "breaks a rule"]
          .filter(Boolean)
          .join(", "),
        "aria-haspopup": "menu",
        onclick: () => openMenu(day),
        onmouseenter: explain,
        onfocus: explain,
        onmouseleave: hideTooltip,
        onblur: hideTooltip,
      };
      return h(
        "td",
        { class: day % 7 > 4 && "weekend" },
        h("button", attributes, code, pinned.has(day) && icon("pin")),
      );
    }

    const week = (_, index) => {
      const free = picture.free_weekends[index] && cycle.some(Boolean) && badge("Free", "good");
      return h(
        "tr",
        {},
        h("th", { scope: "row" }, index + 1),
        WEEKDAYS.map((_, day) => cell(7 * index + day)),
        h("td", {}, free),
      );
    };
    const focused = table.contains(document.activeElement);
    hideTooltip();
    fill(
      table,
      h(
        "thead",
        {},
        h(
          "tr",
          {},
          ["Week", ...WEEKDAYS, "Weekend"].map((name) => h("th", { scope: "col" }, name)),
        ),
      ),
      h("tbody", {}, picture.weeks.map(week)),
      h("tfoot", {}, picture.shifts.map(cover)),
    );
    if (focused) moveTo(cursor);
  }

  const moveTo = (day) => cellAt((day + cycle.length) % cycle.length).focus();

  function onfocusin({ target }) {
    cellAt(cursor).tabIndex = -1;
    cursor = Number(target.dataset.day);
    target.tabIndex = 0;
  }

  const edit = (days, change) => page.edit(days.map((day) => ({ ...placeOf(day), ...change })));

  function openMenu(day) {
    moveTo(day);
    if (!scene.editable) return;
    const week = WEEKDAYS.map((_, weekday) => day - (day % 7) + weekday);
    const pin = (days, what) => {
      const now = days.every((each) => pinned.has(each));
      return { label: `${now ? "Unpin" : "Pin"} ${what}`, run: () => edit(days, { pinned: !now }) };
    };
    const codes = [...scene.picture.shifts, { id: "", title: "Day off" }].map(({ id, title }) => ({
      label: title,
      hint: id,
      run: () => edit([day], { after: id }),
    }));
    showMenu(cellAt(day), [...codes, null, pin([day], "this day"), pin(week, "this week")], "This day");
  }

  function onkeydown(event) {
    const { key } = event;
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const codes = scene.picture.shifts.map(({ id }) => id).filter((id) => id[0].toLowerCase() === key.toLowerCase());
    if (key in ARROWS) moveTo(cursor + ARROWS[key]);
    else if (key === " ") edit([cursor], { pinned: !pinned.has(cursor) });
    else if (["Delete", "Backspace", "-"].includes(key)) edit([cursor], { after: "" });
    else if (codes.length) edit([cursor], { after: codes[(codes.indexOf(cycle[cursor]) + 1) % codes.length] });
    else return;
    event.preventDefault();
  }

  function highlight(cells) {
    for (const each of table.querySelectorAll(".pointed")) each.classList.remove("pointed");
    if (cells.length < cycle.length / 4) for (const cell of cells) cellAt(dayOf(...cell))?.classList.add("pointed");
  }

  function reveal(cells) {
    const [[row, column]] = cells;
    highlight(cells);
    moveTo(dayOf(row || 1, column));
  }

  return { element: h("div", { class: "scrolls" }, table), draw, highlight, reveal, focus: () => moveTo(cursor) };
}

function cover({ id, cover, demand }) {
  const count = (found, day) =>
    h("td", { class: found !== demand[day] && "worse" }, found === demand[day] ? found : `${found} of ${demand[day]}`);
  return h("tr", {}, h("th", { scope: "row" }, id), cover.map(count), h("td"));
}
