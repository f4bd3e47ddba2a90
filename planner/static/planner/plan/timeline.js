// The tab with every version: a chart of the score, and the way to compare two or restore one.

import { api } from "../ui/api.js";
import { badge, button } from "../ui/components.js";
import { fill, h, whenChanged } from "../ui/dom.js";
import { reporting } from "../ui/toast.js";
import { moment, number, signed } from "../ui/words.js";
import { restore } from "./decisions.js";
import { scoreChart } from "./score-chart.js";
import { trend } from "./scores.js";

export function addTimelineTab(page) {
  /** Newest first. */
  let entries = [];
  let picked = [];
  const [chart, rows] = [h("div"), h("tbody")];
  const compare = button("Compare", () => show(Math.min(...picked), Math.max(...picked)), { disabled: true });
  const older = button("Show older versions", () => load(`?before=${entries.at(-1).version}`), { hidden: true });

  async function show(from, to) {
    await page.compare(from, to);
    await page.openTab("picture");
  }

  async function load(query = "") {
    const { results } = await api.get(`${page.path}versions/${query}`);
    const known = new Map([...entries, ...results].map((entry) => [entry.version, entry]));
    const sorted = [...known.values()].sort((a, b) => b.version - a.version);
    entries = sorted.filter(({ version }, index) => version === sorted[0].version - index);
    older.hidden = entries.at(-1).version === 1;
    fill(rows, entries.map(row));
    drawPicked();
  }

  function pick(version) {
    picked = picked.includes(version) ? picked.filter((each) => each !== version) : [...picked.slice(-1), version];
    drawPicked();
  }

  function drawPicked() {
    for (const box of rows.querySelectorAll("input")) box.checked = picked.includes(Number(box.value));
    compare.disabled = picked.length < 2;
    if (entries.length && chart.clientWidth)
      fill(chart, scoreChart(entries.toReversed(), chart.clientWidth, picked, pick));
  }

  function row({ version, title, actor, at, method, reason, score }, index) {
    const change = score.soft - (entries[index + 1]?.score.soft ?? score.soft);
    const by = [page.methods.find(({ name }) => name === method)?.title, actor, moment(at)].filter(Boolean).join(" · ");
    const act = (label, run) => button(label, run, { look: "small", "aria-label": `${label} version ${version}` });
    const box = h("input", {
      type: "checkbox",
      value: version,
      "aria-label": `Compare version ${version}`,
      onchange: () => pick(version),
    });
    return h(
      "tr",
      {},
      h("td", {}, h("label", { class: "check" }, box, h("strong", {}, version))),
      h(
        "td",
        {},
        h("p", {}, title, " ", score.hard > 0 && badge("Breaks hard rules", "bad")),
        reason ? h("p", { class: "small" }, `“${reason}”`) : null,
        h("p", { class: "muted small" }, by),
      ),
      h(
        "td",
        { class: "number" },
        number(score.soft),
        change !== 0 && h("p", { class: ["small", trend(change)] }, signed(change)),
      ),
      h(
        "td",
        {},
        h(
          "div",
          { class: "row end" },
          index === 0 ? badge("Current", "accent") : act("Restore", () => restore(page, version)),
          act("View", () => show(Math.max(version - 1, 1), version)),
        ),
      ),
    );
  }

  function mount(panel) {
    const heading = h(
      "div",
      {},
      h("h2", {}, "Penalty by version"),
      h("p", { class: "muted small" }, "Lower is better, and ◇ breaks a hard rule. Tick two versions to compare them."),
    );
    const header = h(
      "tr",
      {},
      h("th", {}, "Version"),
      h("th", {}, "What happened"),
      h("th", { class: "number" }, "Penalty"),
      h("th", {}, h("span", { class: "visually-hidden" }, "Actions")),
    );
    const versions = h("table", { class: "table timeline", "aria-label": "Versions" }, h("thead", {}, header), rows);
    panel.append(
      h("div", { class: "stack tight timeline-head" }, h("div", { class: "row spread" }, heading, compare), chart),
      h("div", { class: "stack timeline-body" }, versions, older),
    );
    new ResizeObserver(() => requestAnimationFrame(drawPicked)).observe(chart);
  }

  page.addTab({ id: "timeline", title: "Timeline", mount });
  const keepUp = whenChanged(reporting(() => load()));
  page.on("change", () => page.tabs.current === "timeline" && keepUp(page.plan.version));
}
