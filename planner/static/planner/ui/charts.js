// What the charts share.

import { svg } from "./dom.js";
import { number } from "./words.js";

/** The first of 1, 2, 5, 10, 20 and so on that is at least `least`. */
export function roundStep(least) {
  const power = 10 ** Math.max(Math.floor(Math.log10(least)), 0);
  return power * [1, 2, 5, 10].find((factor) => factor * power >= least);
}

/** A line across the chart at height `y`, with its value to the left. */
export const levelLine = (value, y, left, right) => [
  svg("line", { class: "rule-line", x1: left, x2: right, y1: y, y2: y }),
  svg("text", { x: left - 6, y: y + 4, "text-anchor": "end" }, number(value)),
];
