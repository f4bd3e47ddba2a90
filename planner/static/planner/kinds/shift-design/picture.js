// A shift design: its figures, the chart, and the shifts to edit.

import { button, figures } from "../../ui/components.js";
import { fill, h } from "../../ui/dom.js";
import { WEEKDAYS } from "../../ui/words.js";
import { demandChart } from "./chart.js";
import { shiftTable } from "./shift-table.js";
import { shiftsIn } from "./shifts.js";

export function picture(element, page) {
  const [chart, table, summary] = [demandChart(), shiftTable(page), h("div", { class: "design-figures" })];
  const zooms = [null, ...WEEKDAYS.keys()].map((day) => [
    day,
    button(WEEKDAYS[day] ?? "Week", () => zoom(day), { look: "quiet small" }),
  ]);
  const zoomBar = h(
    "div",
    { class: "row design-zoom", role: "group", "aria-label": "Days on the chart" },
    zooms.map(([, each]) => each),
  );
  const shown = { day: innerWidth < 600 ? 0 : null };
  element.append(
    h(
      "div",
      { class: "padded stack" },
      summary,
      h("div", { class: "stack tight" }, zoomBar, chart.element),
      table.element,
    ),
  );

  function zoom(day) {
    chart.draw(Object.assign(shown, { day }));
    for (const [value, each] of zooms) each.ariaPressed = value === day;
  }

  return {
    draw(scene) {
      Object.assign(shown, { picture: scene.picture, shifts: shiftsIn(scene) });
      fill(summary, figures(scene.picture.summary));
      zoom(shown.day);
      table.draw(scene, shown.shifts);
    },
    highlight: (cells) => chart.highlight(new Set(cells.map(([row]) => row).filter(Boolean))),
    reveal: ([[row, day]]) => (row ? table.focus(row, day) : zoom(day)),
    focus: table.focus,
  };
}
