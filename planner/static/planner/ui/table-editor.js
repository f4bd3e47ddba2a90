// A table of inputs that behaves like a small spreadsheet: Enter and the arrows move, and a copied range pastes.

import { button } from "./components.js";
import { fill, h } from "./dom.js";

/**
 * `columns` are `{ label, type, ...attributes }`, where `type` is an input's, and `rows` are arrays of their values.
 * With `blank(rows)`, which gives a new row, rows can be added and removed. `read()` gives the rows as they are now,
 * with null for an empty number.
 */
export function tableEditor({ title, hint, noun = "row", columns, rows, blank }) {
  const body = h("tbody", { onkeydown, onpaste });
  const inputs = (row) => [...row.querySelectorAll("input")];
  const read = () => [...body.rows].map((row) => inputs(row).map(typedIn));
  const placeOf = (input) => [input.closest("tr").sectionRowIndex, input.closest("td").cellIndex];
  const inputAt = (row, column) => body.rows[row]?.cells[column]?.querySelector("input");
  const changed = () => body.dispatchEvent(new Event("input", { bubbles: true }));
  const add = blank && button(`Add a ${noun}`, () => addRow(), { look: "small", icon: "plus" });

  function draw(all) {
    fill(body, all.map(line));
  }

  function line(values, index) {
    const cell = ({ label, ...attributes }, column) => {
      const input = h("input", { "aria-label": `${label}, ${noun} ${index + 1}`, autocomplete: "off", ...attributes });
      put(input, values[column]);
      return h("td", {}, input);
    };
    const remove = () => {
      draw(read().toSpliced(index, 1));
      add.focus();
      changed();
    };
    return h(
      "tr",
      {},
      columns.map(cell),
      blank &&
        h("td", {}, button(`Remove ${noun} ${index + 1}`, remove, { look: "quiet small square", icon: "trash" })),
    );
  }

  function addRow() {
    const all = read();
    draw([...all, blank(all)]);
    inputAt(all.length, 0).focus();
    changed();
  }

  function onkeydown(event) {
    const step = { Enter: 1, ...(event.target.type !== "time" && { ArrowUp: -1, ArrowDown: 1 }) }[event.key];
    if (!step || !event.target.matches("input")) return;
    event.preventDefault();
    const [row, column] = placeOf(event.target);
    inputAt(row + step, column)?.focus();
  }

  /** A range fills the cells from here on. A whole table, told by its header, replaces every row. */
  function onpaste(event) {
    const lines = cellsIn(event.clipboardData.getData("text"));
    if (lines.flat().length < 2 || !event.target.matches("input")) return;
    event.preventDefault();
    let [top, left] = placeOf(event.target);
    let all = read();
    const isHeading = (text, column) => columns[left + column]?.type === "number" && /^\p{L}/u.test(text);
    if (lines[0].some(isHeading) && lines.shift() && blank && left === 0) [top, all] = [0, []];
    while (blank && all.length < top + lines.length) all.push(blank(all));
    draw(all);
    lines.forEach((texts, row) => texts.forEach((text, column) => put(inputAt(top + row, left + column), text)));
    inputAt(top, left)?.focus();
    changed();
  }

  draw(rows);
  const header = h(
    "tr",
    {},
    columns.map(({ label, type }) => h("th", { scope: "col", class: type }, label)),
    blank && h("td"),
  );
  const table = h("table", { class: "table table-editor", "aria-label": title }, h("thead", {}, header), body);
  const element = h(
    "section",
    { class: "stack tight" },
    h("h2", {}, title),
    hint && h("p", { class: "hint" }, hint),
    h("div", { class: "scrolls" }, table),
    add && h("p", {}, add),
  );
  return { element, read };
}

function cellsIn(text) {
  const separator =
    ["\t", ";", ","].find((each) => text.includes(each) && (each !== "," || text.split(each).length > 2)) ?? /\s+/;
  return text
    .split(/\r\n?|\n/)
    .filter((line) => line.trim())
    .map((line) => line.split(separator).map((cell) => cell.trim()));
}

function typedIn(input) {
  if (input.type === "checkbox") return input.checked;
  if (input.type === "number") return input.value === "" ? null : Number(input.value);
  return input.value.trim();
}

function put(input, value) {
  if (!input) return;
  if (input.type === "checkbox") input.checked = value === true || /^(1|x|y|yes|true)$/i.test(value);
  else if (input.type === "time")
    input.value = String(value ?? "")
      .replace(/^\d:/, "0$&")
      .slice(0, 5);
  else if (input.type === "number") putNumber(input, String(value ?? ""));
  else input.value = value ?? "";
}

/** A number input drops text silently, so it is marked until something is typed in its place. */
function putNumber(input, text) {
  input.value = text.replace(",", ".");
  input.setCustomValidity(text && !input.value ? `“${text}” was pasted here, which is not a number.` : "");
  input.ariaInvalid = input.validity.customError || null;
  input.oninput = () => {
    input.setCustomValidity("");
    input.ariaInvalid = null;
  };
}
