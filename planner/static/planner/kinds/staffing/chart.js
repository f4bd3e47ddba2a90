// Demand, net availability and the band around it, by week.

import { levelLine, roundStep } from "../../ui/charts.js";
import { fill, h, svg } from "../../ui/dom.js";
import { addDays, dayName, number } from "../../ui/words.js";

const [HEIGHT, LEFT, TOP, BOTTOM] = [230, 44, 8, 22];
const KEYS = {
  demand: "Demand",
  net: "Net availability",
  band: "Band",
  planned: "Planned hours",
  subcontracted: "Subcontracted",
  short: "Short",
};

export function yearChart() {
  const drawing = svg("svg", {
    class: "chart year-chart",
    height: HEIGHT,
    role: "img",
    "aria-label": "Demand, net availability and the band, by week",
  });
  const readout = h("p", { class: "muted small year-readout" });
  const legend = h(
    "div",
    { class: "row legend" },
    Object.entries(KEYS).map(([name, label]) =>
      h("span", { class: "row tight" }, h("i", { class: `key-${name}` }), label),
    ),
  );
  const element = h("div", { class: "stack tight" }, legend, drawing, readout);
  let shown = null;
  new ResizeObserver(() => shown && draw(...shown)).observe(element);

  /** `shortage` is what is short by week even with everybody, if a method has found that. */
  function draw(picture, shortage) {
    shown = [picture, shortage];
    const { demand, net, low, high, planned, subcontracted } = picture.chart;
    const hasPlan = picture.people.some(({ factor }) => factor);
    const gap = (week) =>
      picture.skills.reduce((sum, skill) => sum + Math.max(skill.demand[week] - skill.cover[week], 0), 0);
    const short = shortage ?? demand.map((wanted, week) => (hasPlan ? gap(week) : Math.max(wanted - high[week], 0)));
    const width = element.clientWidth || 600;
    const slot = (width - LEFT) / picture.weeks;
    const most = Math.max(...demand, ...high, ...planned.map((hours, week) => hours + subcontracted[week]), 1);
    const tick = roundStep(most / 5);
    const ticks = Math.ceil(most / tick);
    const x = (week) => LEFT + week * slot;
    const y = (hours) => TOP + (HEIGHT - TOP - BOTTOM) * (1 - hours / (ticks * tick));
    const stairs = (values) =>
      values.flatMap((hours, week) => [`${x(week)},${y(hours)}`, `${x(week + 1)},${y(hours)}`]);
    const bar = (name, week, from, hours) =>
      hours > 0.005 &&
      svg("rect", {
        class: `year-${name}`,
        x: x(week) + slot * 0.18,
        width: slot * 0.64,
        y: y(from + hours),
        height: y(from) - y(from + hours),
      });
    const labelled = Math.ceil(26 / slot);

    const describe = (week) => {
      const when = picture.start ? ` (from ${dayName(addDays(picture.start, 7 * week))})` : "";
      const parts = [
        `demand ${number(demand[week])}`,
        `net ${number(net[week])}`,
        `band ${number(low[week])} to ${number(high[week])}`,
      ];
      if (hasPlan) parts.push(`planned ${number(planned[week])}`, `subcontracted ${number(subcontracted[week])}`);
      if (short[week] > 0.005) parts.push(`short ${number(short[week])}`);
      readout.textContent = `Week ${week + 1}${when}: ${parts.join(", ")}.`;
    };
    readout.textContent = `Hours a week of ${hasPlan ? "the people employed" : "everybody who could be employed"}. Point at a week for its figures.`;

    fill(
      drawing,
      Array.from({ length: ticks + 1 }, (_, at) => levelLine(at * tick, y(at * tick), LEFT, width)),
      demand.map((_, week) => bar("planned", week, 0, planned[week])),
      svg("polygon", { class: "year-band", points: [...stairs(high), ...stairs(low).reverse()].join(" ") }),
      demand.map((wanted, week) => [
        bar("subcontracted", week, planned[week], subcontracted[week]),
        bar("short", week, wanted - short[week], short[week]),
      ]),
      svg("polyline", { class: "year-net", points: stairs(net).join(" ") }),
      svg("polyline", { class: "year-demand", points: stairs(demand).join(" ") }),
      demand.map((_, week) => [
        week % labelled === 0 && svg("text", { x: x(week + 0.5), y: HEIGHT - 6, "text-anchor": "middle" }, week + 1),
        svg("rect", {
          class: "year-week",
          x: x(week),
          width: slot,
          y: TOP,
          height: HEIGHT - TOP - BOTTOM,
          onpointerenter: () => describe(week),
        }),
      ]),
    );
  }

  return { element, draw };
}
