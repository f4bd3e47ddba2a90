// The people-by-days grid. A large roster has only the cells near the viewport in the document.

import { placeKey } from "../../plan/draft.js";
import { fill, h, newId } from "../../ui/dom.js";
import { hideTooltip, showTooltip } from "../../ui/tooltip.js";
import { coverRow, coverRows, dateRow, personRow } from "./rows.js";
import { Sheet } from "./sheet.js";

const ROW_HEIGHT = 26;
const MOST_CELLS_DRAWN_WHOLE = 2500;
const MOST_BOLD_CHANGES = 20;
/** The window moves by this many rows or days at a time, and reaches as far past the viewport. */
const STRIDE = 6;

const clamp = (value, least, most) => Math.max(least, Math.min(value, most));
const from = (first, end) => Array.from({ length: Math.max(end - first, 0) }, (_, offset) => first + offset);

/**
 * It only shows and selects, so any page can use it. A position is `{ row, day }`: rows count people and then cover,
 * and the name and the hours lie one day outside each end.
 */
export class RosterGrid {
  cursor = { row: 0, day: 0 };
  anchor = this.cursor;
  allCover = false;
  #highlighted = new Set();
  #window = "";
  #cursorId = newId();
  #voice = h("p", { class: "visually-hidden", role: "status" });

  constructor() {
    this.table = h("table", { role: "grid", tabindex: 0, "aria-label": "Roster", "aria-multiselectable": true });
    this.element = h("div", { class: "roster", onscroll: () => this.#drawWindow() }, this.table, this.#voice);
    this.table.addEventListener("keydown", (event) => this.#onKey(event));
    this.table.addEventListener("mousedown", (event) => this.#onPress(event));
    this.table.addEventListener("mouseover", (event) => this.#onHover(event));
    this.table.addEventListener("mouseleave", hideTooltip);
    this.table.addEventListener("blur", hideTooltip);
    this.table.addEventListener("focus", () => this.table.matches(":focus-visible") && this.#explainCursor());
    this.element.addEventListener("wheel", hideTooltip, { passive: true });
    new ResizeObserver(() => requestAnimationFrame(() => this.sheet && this.#drawWindow())).observe(this.element);
  }

  /** Only `picture` is needed. `names`, `violations`, `changes` and `edits` add to it. */
  draw(scene) {
    this.sheet = new Sheet(scene);
    this.cover = coverRows(scene.picture, this.allCover);
    [this.cursor, this.anchor] = [this.#inside(this.cursor), this.#inside(this.anchor)];
    this.element.classList.toggle("long-cover", this.cover.length > 8);
    this.element.classList.toggle("many-changes", scene.changes?.length > MOST_BOLD_CHANGES);
    this.element.classList.toggle("changing", scene.changes?.length > scene.edits?.length);
    this.#window = "";
    this.#drawWindow();
    if (this.table.matches(":focus-visible")) this.#explainCursor();
  }

  /** The selected cells that can be edited, each `[person, day]`. */
  get selection() {
    const { rows, days } = this.#selected();
    const people = this.sheet.people.slice(rows[0], rows[1] + 1);
    return people.flatMap((person) =>
      from(Math.max(days[0], 0), Math.min(days[1] + 1, this.sheet.picture.days.length)).map((day) => [person, day]),
    );
  }

  get cursorCell() {
    return this.table.querySelector(`[data-row="${this.cursor.row}"][data-day="${this.cursor.day}"]`);
  }

  positionOf(target) {
    const data = target.closest("[data-day]")?.dataset;
    return data && { row: Number(data.row), day: Number(data.day) };
  }

  highlight(cells) {
    this.#highlighted = new Set(cells.map(([key, day]) => placeKey(this.sheet.rowOf.get(key), day)));
    const [key, day] = cells[0] ?? [];
    if (this.sheet.rowOf.has(key)) this.#scrollTo({ row: this.sheet.rowOf.get(key), day });
    this.#mark();
  }

  reveal([[key, day]]) {
    this.table.focus();
    const short = this.cover.findIndex(({ lines }) => lines.some(({ days }) => days[day]?.[0] < days[day]?.[1]));
    this.moveTo({ row: this.sheet.rowOf.get(key) ?? this.sheet.people.length + Math.max(short, 0), day });
  }

  moveTo(position, extend = false) {
    this.cursor = this.#inside(position);
    if (!extend) this.anchor = this.cursor;
    this.#scrollTo(this.cursor);
    this.#drawWindow();
    this.#mark();
    this.#explainCursor();
  }

  #inside({ row, day }) {
    const { people, history, picture } = this.sheet;
    return {
      row: clamp(row, 0, people.length + this.cover.length - 1),
      day: clamp(day, -history - 1, picture.days.length),
    };
  }

  #selected() {
    const span = (axis) => [this.anchor[axis], this.cursor[axis]].sort((a, b) => a - b);
    return { rows: span("row"), days: span("day") };
  }

  /** Days stretch to fill the width, and never get narrower than their codes and head counts need. */
  #measure() {
    const { picture, history, people } = this.sheet;
    const narrow = this.element.clientWidth < 600;
    const longest = Math.max(0, ...people.map((person) => this.sheet.name(person).length));
    const [name, load] = [narrow ? 100 : clamp(7 * longest + 62, 118, 200), picture.days.length > 100 ? 136 : 104];
    const letters = Math.min(Math.max(1, ...picture.shifts.map(({ id }) => id.length)), 5);
    const least = Math.max(16 + 8 * letters, people.length > 40 || narrow ? 32 : 0);
    const day = clamp(
      Math.floor((this.element.clientWidth - name - load) / (picture.days.length + history)),
      least,
      84,
    );
    return { name, load, day, narrow };
  }

  #drawWindow() {
    const { sheet, element } = this;
    const widths = this.#measure();
    const [rowCount, dayCount] = [sheet.people.length, sheet.picture.days.length + sheet.history];
    const whole = rowCount * dayCount <= MOST_CELLS_DRAWN_WHOLE;
    const visible = (offset, length, size, count) => {
      const first = Math.floor(offset / size / STRIDE) * STRIDE;
      return whole
        ? [0, count]
        : [clamp(first - STRIDE, 0, count), Math.min(first + Math.ceil(length / size) + STRIDE, count)];
    };
    const [top, bottom] = visible(element.scrollTop, element.clientHeight, ROW_HEIGHT, rowCount);
    const [left, right] = visible(element.scrollLeft, element.clientWidth, widths.day, dayCount);
    const window = [top, bottom, left, right, widths.day, widths.name].join();
    if (window === this.#window) return;
    this.#window = window;

    const days = from(left - sheet.history, right - sheet.history);
    const column = (width) => h("col", { style: { width: `${width}px` } });
    const gap = (rows) => rows > 0 && h("tr", { "aria-hidden": true, style: { height: `${rows * ROW_HEIGHT}px` } });
    fill(
      this.table,
      h(
        "colgroup",
        {},
        column(widths.name),
        column(left * widths.day),
        days.map(() => column(widths.day)),
        column((dayCount - right) * widths.day),
        h("col"),
      ),
      h("thead", {}, dateRow(sheet, days)),
      h(
        "tbody",
        {},
        gap(top),
        from(top, bottom).map((row) => personRow(sheet, row, days)),
        gap(rowCount - bottom),
      ),
      h(
        "tfoot",
        {},
        this.cover.map((line, index) => coverRow(sheet, rowCount + index, days, line)),
      ),
    );
    element.classList.toggle("narrow", widths.narrow);
    element.classList.toggle("roomy", widths.day >= 48);
    element.style.setProperty("--row-height", `${ROW_HEIGHT}px`);
    this.table.style.width = `${widths.name + dayCount * widths.day + widths.load}px`;
    Object.assign(this.table, { ariaRowCount: rowCount + this.cover.length + 1, ariaColCount: dayCount + 2 });
    this.#mark();
  }

  #mark() {
    const { rows, days } = this.#selected();
    for (const cell of this.table.querySelectorAll("[data-day]")) {
      const [row, day] = [Number(cell.dataset.row), Number(cell.dataset.day)];
      const selected = row >= rows[0] && row <= rows[1] && day >= days[0] && day <= days[1];
      cell.ariaSelected = selected ? "true" : null;
      cell.classList.toggle("highlighted", this.#highlighted.has(placeKey(row, day)));
      cell.classList.toggle("cursor", row === this.cursor.row && day === this.cursor.day);
    }
    const { cursorCell } = this;
    // A screen reader follows the cursor only if the ID changes with it.
    if (cursorCell)
      this.table.setAttribute(
        "aria-activedescendant",
        (cursorCell.id = `${this.#cursorId}-${this.cursor.row}-${this.cursor.day}`),
      );
    else this.table.removeAttribute("aria-activedescendant");
    this.element.classList.toggle("highlighting", this.#highlighted.size > 0);
  }

  #scrollTo(cursor) {
    const { element, table, sheet } = this;
    const widths = this.#measure();
    const x = (cursor.day + sheet.history) * widths.day;
    const across = element.clientWidth - widths.name - (widths.narrow ? 0 : widths.load);
    element.scrollLeft = clamp(element.scrollLeft, x + widths.day - across, x);
    const footSticks = getComputedStyle(table.tFoot).position === "sticky";
    if (footSticks && cursor.row >= sheet.people.length) return;
    const down = element.clientHeight - table.tHead.offsetHeight - (footSticks ? table.tFoot.offsetHeight : 0);
    element.scrollTop = clamp(element.scrollTop, (cursor.row + 1) * ROW_HEIGHT - down, cursor.row * ROW_HEIGHT);
  }

  #inWords({ row, day }) {
    const { sheet } = this;
    const margin = day < -sheet.history || day >= sheet.picture.days.length;
    if (row < 0) return margin ? null : sheet.dayInWords(day);
    if (row < sheet.people.length)
      return margin ? sheet.personInWords(sheet.people[row]) : sheet.cellInWords(sheet.people[row], day);
    return margin || day < 0 ? null : sheet.coverInWords(this.cover[row - sheet.people.length].lines, day);
  }

  /** A cell that says everything by itself gets no tooltip. */
  #explain(position, cell) {
    const words = cell && this.#inWords(position);
    if (words && (words[1].length || cell.matches(".changed, .holiday"))) showTooltip(cell, ...words);
    else hideTooltip();
    return words;
  }

  #explainCursor() {
    this.#voice.textContent = this.#explain(this.cursor, this.cursorCell)?.flat().join(" ") ?? "";
  }

  #onHover({ target, buttons }) {
    const position = this.positionOf(target);
    if (!position) return hideTooltip();
    if (buttons !== 1 || document.activeElement !== this.table)
      return this.#explain(position, target.closest("[data-day]"));
    this.cursor = this.#inside(position);
    this.#mark();
    hideTooltip();
  }

  #onPress(event) {
    const position = this.positionOf(event.target);
    if (!position || position.row < 0 || (event.button === 2 && event.target.closest("[aria-selected]"))) return;
    event.preventDefault();
    this.table.focus({ preventScroll: true, focusVisible: false });
    this.cursor = position;
    if (!event.shiftKey) this.anchor = position;
    this.#mark();
  }

  #onKey(event) {
    if (event.altKey) return;
    const { row, day } = this.cursor;
    const far = event.ctrlKey || event.metaKey;
    const to = {
      ArrowLeft: { row, day: day - (far ? 7 : 1) },
      ArrowRight: { row, day: day + (far ? 7 : 1) },
      ArrowUp: { row: row - 1, day },
      ArrowDown: { row: row + 1, day },
      PageUp: { row: row - 15, day },
      PageDown: { row: row + 15, day },
      Home: { row: far ? 0 : row, day: 0 },
      End: { row: far ? this.sheet.people.length - 1 : row, day: this.sheet.picture.days.length - 1 },
      Escape: this.cursor,
    }[event.key];
    if (!to) return;
    event.preventDefault();
    this.moveTo(to, event.shiftKey);
  }
}
