// The penalty of each version. A version that breaks a hard rule is a diamond, and the others are dots.

import { levelLine, roundStep } from "../ui/charts.js";
import { svg } from "../ui/dom.js";
import { hideTooltip, showTooltip } from "../ui/tooltip.js";
import { number } from "../ui/words.js";
import { scoreInWords } from "./scores.js";

const HEIGHT = 160;
const MARGIN = { top: 12, right: 16, bottom: 24, left: 64 };

/** `entries` are oldest first. */
export function scoreChart(entries, width, picked, pick) {
  const ticks = roundTicks(entries.map(({ score }) => score.soft));
  const floor = HEIGHT - MARGIN.bottom;
  const x = (index) =>
    MARGIN.left + 12 + ((width - MARGIN.left - MARGIN.right - 12) * index) / Math.max(entries.length - 1, 1);
  const y = (penalty) => floor - ((floor - MARGIN.top) * (penalty - ticks[0])) / (ticks.at(-1) - ticks[0]);
  const line = entries.map(({ score }, index) => `${x(index)},${y(score.soft)}`).join(" ");
  const labelEvery = Math.ceil(entries.length / (width / 70));
  const size = entries.length > width / 14 ? 2.5 : 4.5;

  function point({ version, title, score }, index) {
    const [left, top, reach] = [x(index), y(score.soft), size * 1.3];
    const shared = {
      class: ["point", score.hard && "breaks", picked.includes(version) && "picked"],
      onclick: () => pick(version),
      onmouseenter: ({ target }) => showTooltip(target, `Version ${version}: ${title}`, [scoreInWords(score)]),
      onmouseleave: hideTooltip,
    };
    if (!score.hard) return svg("circle", { ...shared, cx: left, cy: top, r: size });
    return svg("path", {
      ...shared,
      d: `M${left - reach} ${top}l${reach} ${-reach} ${reach} ${reach} ${-reach} ${reach}z`,
    });
  }

  const [first, last] = [entries[0], entries.at(-1)].map(
    ({ version, score }) => `${number(score.soft)} at version ${version}`,
  );
  return svg(
    "svg",
    {
      class: "chart score-chart",
      viewBox: `0 0 ${width} ${HEIGHT}`,
      role: "img",
      "aria-label": `Penalty by version, from ${first} to ${last}`,
    },
    ticks.map((tick) => levelLine(tick, y(tick), MARGIN.left, width)),
    entries.map(
      ({ version }, index) =>
        index % labelEvery === 0 && svg("text", { x: x(index), y: HEIGHT - 4, "text-anchor": "middle" }, version),
    ),
    svg("polygon", { class: "score-area", points: `${x(0)},${floor} ${line} ${x(entries.length - 1)},${floor}` }),
    svg("polyline", { class: "score-line", points: line }),
    entries.map(point),
  );
}

/** A few round values from 0, or from below it, to at least the largest. */
function roundTicks(values) {
  const [least, most] = [Math.min(0, ...values), Math.max(1, ...values)];
  const step = roundStep((most - least) / 4);
  const first = Math.floor(least / step);
  return Array.from({ length: Math.ceil(most / step) - first + 1 }, (_, index) => (first + index) * step);
}
