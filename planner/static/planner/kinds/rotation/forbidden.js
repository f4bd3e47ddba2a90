// The tables in which forbidden sequences are ticked.

import { fill, h } from "../../ui/dom.js";

/** Ticks outlive a code that is briefly gone while it is being retyped. */
export function forbiddenSequences(given) {
  const ticked = new Set(given.map(({ first, then, across_day_off }) => JSON.stringify([first, then, across_day_off])));
  const tables = h("div", { class: "row rotation-forbidden" });
  let codes = [];

  function matrix(title, across) {
    const box = (first, then) => {
      const key = JSON.stringify([first, then, across]);
      const label = `Forbid ${first}, ${across ? "one day off, " : ""}then ${then}`;
      return h(
        "td",
        {},
        h("input", {
          type: "checkbox",
          checked: ticked.has(key),
          "aria-label": label,
          onchange: ({ target }) => ticked[target.checked ? "add" : "delete"](key),
        }),
      );
    };
    const header = h(
      "tr",
      {},
      h("td"),
      codes.map((code) => h("th", { scope: "col" }, `then ${code}`)),
    );
    const rows = codes.map((first) =>
      h(
        "tr",
        {},
        h("th", { scope: "row" }, first),
        codes.map((then) => box(first, then)),
      ),
    );
    return h(
      "div",
      { class: "scrolls" },
      h("table", { class: "table compact" }, h("caption", {}, title), h("thead", {}, header), h("tbody", {}, rows)),
    );
  }

  return {
    element: h(
      "section",
      { class: "stack tight" },
      h("h2", {}, "Forbidden sequences"),
      h("p", { class: "hint" }, "Tick what must never follow the shift on the left."),
      tables,
    ),
    draw(now) {
      codes = now;
      fill(tables, matrix("On the next day", false), matrix("After one day off", true));
    },
    read: () =>
      [...ticked]
        .map((key) => JSON.parse(key))
        .filter(([first, then]) => codes.includes(first) && codes.includes(then))
        .map(([first, then, across_day_off]) => ({ first, then, across_day_off })),
  };
}
