// The shifts stacked under the demand curve, with shortage and excess marked.

import { levelLine, roundStep } from "../../ui/charts.js";
import { fill, h, svg } from "../../ui/dom.js";
import { clock, DAY, WEEKDAYS } from "../../ui/words.js";
import { times } from "./shifts.js";

const MARGIN = { left: 28, right: 6, top: 8, bottom: 34 };
const HEIGHT = 270;
const RESTING = "Point at the chart for the numbers at any time.";

export function demandChart() {
  const plot = h("div");
  const readout = h("p", { class: "muted small design-readout" }, RESTING);
  const key = (name, label) => h("li", { class: "row tight" }, h("span", { class: `design-key ${name}` }), label);
  const legend = h(
    "ul",
    { class: "plain row small design-legend" },
    key("demand", "Demand"),
    key("short", "Short"),
    key("over", "Too many"),
  );
  let shown = null;
  let width = 0;
  new ResizeObserver(
    () => shown && plot.clientWidth && plot.clientWidth !== width && requestAnimationFrame(() => draw(shown)),
  ).observe(plot);

  /** `day` is a weekday, or null for the whole week. */
  function draw({ picture, shifts, day }) {
    shown = { picture, shifts, day };
    width = plot.clientWidth;
    const { demand, slot_minutes: slot } = picture;
    const [first, count] = day === null ? [0, demand.length] : [(day * DAY) / slot, DAY / slot];
    const layers = stacked(shifts, demand.length, slot);
    const present = layers.at(-1)?.top ?? demand.map(() => 0);
    const tick = roundStep(Math.max(...demand, ...present, 1) / 6);
    const most = Math.max(...demand, ...present, 1) + tick / 3;
    const x = (at) => MARGIN.left + ((at - first) / count) * (width - MARGIN.left - MARGIN.right);
    const y = (people) => HEIGHT - MARGIN.bottom - (people / most) * (HEIGHT - MARGIN.top - MARGIN.bottom);

    const steps = (values) => {
      const corners = values
        .slice(first, first + count)
        .flatMap((people, at, all) => [
          people !== all[at - 1] && [at, people],
          people !== all[at + 1] && [at + 1, people],
        ]);
      return corners.filter(Boolean).map(([at, people]) => `${x(first + at).toFixed(1)},${y(people).toFixed(1)}`);
    };
    const band = (bottom, top, attributes) =>
      svg("polygon", { points: [...steps(top), ...steps(bottom).reverse()].join(" "), ...attributes });
    const met = demand.map((needed, at) => Math.min(needed, present[at]));
    const levels = Array.from({ length: Math.floor(most / tick) + 1 }, (_, index) => index * tick);
    const level = (people) => levelLine(people, y(people), x(first), x(first + count));
    const cursor = svg("rect", { class: "design-cursor", y: MARGIN.top, height: y(0) - MARGIN.top, width: 0 });

    function point({ clientX }) {
      const share = (clientX - plot.getBoundingClientRect().left - MARGIN.left) / (width - MARGIN.left - MARGIN.right);
      const at = first + Math.max(0, Math.min(count - 1, Math.floor(share * count)));
      const gap = present[at] - demand[at];
      const who = layers
        .filter(({ bottom, top }) => top[at] > bottom[at])
        .map(({ shift, bottom, top }) => `${top[at] - bottom[at]} on ${shift.code || times(shift)}`);
      const fit = gap ? `, ${Math.abs(gap)} ${gap < 0 ? "short" : "too many"}` : "";
      readout.textContent = `${WEEKDAYS[Math.floor((at * slot) / DAY)]} ${clock(at * slot)}: ${demand[at]} needed${fit}. ${who.join(", ")}`;
      cursor.setAttribute("x", x(at));
      cursor.setAttribute("width", Math.max(x(at + 1) - x(at), 1.5));
    }

    const label = `Demand and shifts ${day === null ? "over the week" : `on ${WEEKDAYS[day]}`}. The Violations tab lists every shortage and excess.`;
    const chart = svg(
      "svg",
      {
        class: "chart design-chart",
        viewBox: `0 0 ${width} ${HEIGHT}`,
        role: "img",
        "aria-label": label,
        onpointermove: point,
        onpointerdown: point,
      },
      hatching("short", 45),
      hatching("over", -45),
      levels.map(level),
      layers.map(({ shift, bottom, top }) =>
        band(bottom, top, { class: "design-layer", style: shift.paint, "data-key": shift.key }),
      ),
      band(met, demand, { class: "design-short", fill: "url(#hatch-short)" }),
      band(met, present, { class: "design-over", fill: "url(#hatch-over)" }),
      timeAxis(day, (minute) => x(minute / slot), y(0), width),
      svg("polyline", { class: "design-demand", points: steps(demand).join(" ") }),
      cursor,
    );
    fill(plot, chart);
    readout.textContent = RESTING;
  }

  function highlight(keys) {
    for (const layer of plot.querySelectorAll(".design-layer"))
      layer.classList.toggle("faded", keys.size > 0 && !keys.has(layer.dataset.key));
  }

  return {
    element: h("div", { class: "stack tight" }, plot, h("div", { class: "row spread" }, readout, legend)),
    draw,
    highlight,
  };
}

/** Nights lie at the bottom, which keeps each in one piece across midnight. */
function stacked(shifts, slots, slot) {
  const overnight = ({ start, minutes }) => start + minutes > DAY;
  let bottom = Array(slots).fill(0);
  return shifts
    .filter(({ heads }) => heads.some(Boolean))
    .toSorted((a, b) => overnight(b) - overnight(a))
    .map((shift) => {
      const layer = { shift, bottom, top: [...bottom] };
      shift.heads.forEach((people, day) => {
        for (let minute = 0; minute < shift.minutes; minute += slot)
          layer.top[((day * DAY + shift.start + minute) / slot) % slots] += people;
      });
      bottom = layer.top;
      return layer;
    });
}

function timeAxis(day, x, base, width) {
  const days = day === null ? [...WEEKDAYS.keys()] : [day];
  const every = [1, 2, 3, 6, 12, 24].find((hours) => (width / days.length / 24) * hours > 30) ?? 24;
  const hours = Array.from({ length: every < 24 ? 24 / every : 0 }, (_, index) => index * every);
  return days.map((each) => [
    svg("line", { class: "design-midnight", x1: x(each * DAY), x2: x(each * DAY), y1: MARGIN.top, y2: base + 4 }),
    hours.map((hour) =>
      svg(
        "text",
        { x: x(each * DAY + 60 * hour), y: base + 15, "text-anchor": "middle" },
        clock(60 * hour).slice(0, 2),
      ),
    ),
    svg(
      "text",
      { class: "design-day", x: x((each + 0.5) * DAY), y: base + (hours.length ? 31 : 18), "text-anchor": "middle" },
      WEEKDAYS[each],
    ),
  ]);
}

function hatching(name, angle) {
  const attributes = {
    id: `hatch-${name}`,
    class: `design-hatch ${name}`,
    width: 5,
    height: 5,
    patternUnits: "userSpaceOnUse",
    patternTransform: `rotate(${angle})`,
  };
  return svg(
    "pattern",
    attributes,
    svg("rect", { width: 5, height: 5, opacity: 0.3 }),
    svg("rect", { width: 2, height: 5 }),
  );
}
