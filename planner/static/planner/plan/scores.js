// Scores in a planner's terms.

import { h } from "../ui/dom.js";
import { number, signed } from "../ui/words.js";

const ZERO = { hard: 0, soft: 0 };

export const trend = (change) => (change < 0 ? "better" : change > 0 ? "worse" : "");
export const scoreInWords = ({ hard, soft }) => `${hard ? "Breaks hard rules, penalty" : "Penalty"} ${number(soft)}`;

/** The rules whose cost differs between two breakdowns: hard rules first, then the largest changes. */
export function scoreChange(before, after, penalty = "Penalty") {
  const rules = [...new Set([...Object.keys(before.by_rule), ...Object.keys(after.by_rule)])];
  const lines = (level) =>
    rules
      .map((rule) => [rule, (before.by_rule[rule] ?? ZERO)[level], (after.by_rule[rule] ?? ZERO)[level]])
      .filter(([, was, now]) => was !== now)
      .sort((a, b) => Math.abs(b[2] - b[1]) - Math.abs(a[2] - a[1]));
  const row = ([label, was, now]) =>
    h(
      "tr",
      {},
      h("th", { scope: "row" }, label),
      [number(was), number(now)].map((text) => h("td", { class: "number" }, text)),
      h("td", { class: ["number", trend(now - was)] }, signed(now - was)),
    );
  return h(
    "table",
    { class: "table compact", "aria-label": "Score change by rule" },
    h(
      "thead",
      {},
      h(
        "tr",
        {},
        h("th", {}, "By rule"),
        ["Before", "After", "Change"].map((text) => h("th", { class: "number" }, text)),
      ),
    ),
    h(
      "tbody",
      {},
      lines("hard").map(([rule, ...costs]) => row([`${rule} (hard)`, ...costs])),
      lines("soft").map(row),
    ),
    penalty && h("tfoot", {}, row([`Total ${penalty.toLowerCase()}`, before.score.soft, after.score.soft])),
  );
}

/** What each rule costs, dearest first, with a bar for its share of the penalty. */
export function costsByRule({ by_rule, score }) {
  const costs = Object.entries(by_rule).sort(([, a], [, b]) => b.hard - a.hard || b.soft - a.soft);
  const line = ([rule, { hard, soft }]) =>
    h(
      "li",
      {
        class: "costs",
        style: { "--share": `${hard ? 100 : (100 * soft) / score.soft}%`, ...(hard && { "--accent": "var(--bad)" }) },
      },
      h("span", {}, rule),
      hard ? h("span", { class: "worse" }, "Hard rule broken") : h("span", {}, number(soft)),
    );
  return (
    costs.length > 0 && [
      h("h3", { class: "eyebrow" }, "The score, by rule"),
      h("ul", { class: "plain stack tight" }, costs.map(line)),
    ]
  );
}

/** What a proven lower bound says of a score. The gap is rounded up, so that the sentence stays true. */
export function boundInWords(bound, { hard, soft }, noun) {
  if (hard || (soft <= 0 && bound < soft))
    return `No ${noun} that meets the hard rules has a penalty under ${number(bound)}.`;
  if (bound >= soft) return `No ${noun} can be better than this one.`;
  if (bound < soft / 2) return `No ${noun} can have a penalty under ${number(bound)}.`;
  return `No ${noun} can be more than ${number(Math.ceil((1000 * (soft - bound)) / soft) / 10)}% better.`;
}
