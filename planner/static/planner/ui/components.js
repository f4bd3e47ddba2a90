// The small parts that pages are made of.

import { h, icon, newId } from "./dom.js";
import { reporting } from "./toast.js";
import { number } from "./words.js";

/** `look` holds classes: primary, danger, quiet, small, large, or square for an icon alone. */
export function button(label, onclick, { look = "", icon: name, ...attributes } = {}) {
  const square = look.includes("square");
  return h(
    "button",
    {
      type: "button",
      class: ["button", look],
      onclick: reporting(onclick),
      ...(square && { "aria-label": label, title: label }),
      ...attributes,
    },
    name && icon(name),
    !square && h("span", {}, label),
  );
}

export const badge = (text, tone) => h("span", { class: ["badge", tone] }, text);
export const notice = (tone, ...content) => h("div", { class: ["notice", tone] }, content);
export const check = (label, attributes) =>
  h("label", { class: "check" }, h("input", { type: "checkbox", ...attributes }), h("span", {}, label));

export function empty(iconName, title, text, ...more) {
  return h("div", { class: "empty" }, icon(iconName), h("h2", {}, title), h("p", {}, text), more);
}

export function field(label, control, hint) {
  control.id ||= newId();
  if (hint) control.setAttribute("aria-describedby", `${control.id}-hint`);
  const help = hint ? h("p", { class: "hint", id: `${control.id}-hint` }, hint) : null;
  return h("div", { class: "field" }, h("label", { for: control.id }, label), control, help);
}

/** `options` are `{ value, label }`. */
export function select(options, attributes) {
  return h(
    "select",
    attributes,
    options.map(({ value, label }) => h("option", { value }, label)),
  );
}

/** `pairs` are `[label, value]`. */
export function figures(pairs) {
  return h(
    "dl",
    { class: "figures" },
    pairs.map(([label, value]) => h("div", {}, h("dt", {}, label), h("dd", {}, shown(value)))),
  );
}

/** Columns of numbers are aligned to the right. */
export function table({ title, header, rows, look = "compact" }) {
  const isNumber = (value) => typeof value === "number" || /^[-−+]?[\d.,]*\s?%?$/.test(value ?? "");
  const aligned = header.map((_, column) => ({
    class: column > 0 && rows.every((row) => isNumber(row[column])) && "number",
  }));
  const element = h(
    "table",
    { class: ["table", look] },
    title ? h("caption", {}, title) : null,
    h(
      "thead",
      {},
      h(
        "tr",
        {},
        header.map((text, column) => h(text === "" ? "td" : "th", aligned[column], text)),
      ),
    ),
    h(
      "tbody",
      {},
      rows.map((row) =>
        h(
          "tr",
          {},
          row.map((value, column) => h("td", aligned[column], shown(value))),
        ),
      ),
    ),
  );
  return h("div", { class: "scrolls", tabindex: 0, role: "group", "aria-label": title || "Table" }, element);
}

const shown = (value) => (typeof value === "number" ? number(value) : value);

/** A list that draws only its `first` items, so that thousands cost nothing until they are asked for. */
export function longList(items, draw, { first = 50, look = "stack tight" } = {}) {
  const list = h("ul", { class: ["plain", look] });
  const more = h("button", { type: "button", class: "link small", onclick: extend });
  function extend() {
    const start = list.children.length;
    list.append(...items.slice(start, start ? start + 100 : first).map((item, offset) => draw(item, start + offset)));
    more.hidden = list.children.length === items.length;
    more.textContent = `Show more (${number(items.length - list.children.length)} left)`;
    if (start) list.children[start].querySelector("input, button")?.focus();
  }
  extend();
  return h("div", { class: "stack tight" }, list, more);
}
