// The plan's title, score, connection and exports, and the notice under them.

import { api } from "../ui/api.js";
import { button, field } from "../ui/components.js";
import { formDialog } from "../ui/dialog.js";
import { fill, h, whenChanged } from "../ui/dom.js";
import { menuButton } from "../ui/menu.js";
import { toast } from "../ui/toast.js";
import { number } from "../ui/words.js";
import { trend } from "./scores.js";
import { showShortcuts } from "./shortcuts.js";

const CONNECTION = {
  connecting: "Connecting",
  live: "Live",
  reconnecting: "Offline, reconnecting",
  refused: "No longer open to you",
};
const FORMATS = {
  csv: "CSV table",
  xlsx: "Excel workbook",
  json: "Whole plan, with its rules",
  roster: "SchedulingPeriod roster",
  xml: "INRC solution",
};
const DEEDS = {
  "step.approved": "approved the step",
  "step.rejected": "rejected the step",
  "plan.edited": "edited the plan",
  "plan.reverted": "restored an earlier version",
  "problem.changed": "changed the set-up",
};
const part = (id) => document.getElementById(id);

export function mountHeader(page) {
  fill(
    part("plan-rename"),
    button("Rename", () => rename(page), { look: "quiet small square", icon: "edit" }),
  );
  fill(
    part("plan-actions"),
    menuButton("Export", () => exportsOf(page), { icon: "download" }),
    button("Keyboard shortcuts", () => showShortcuts(page), { look: "square", icon: "keyboard" }),
  );
  const drawScore = whenChanged((base, view) => fill(part("scoreboard"), scoreboard(page.kind, base, view)));
  const drawConnection = whenChanged(
    (state) => (fill(part("plan-connection"), CONNECTION[state]).dataset.state = state),
  );
  const drawNotice = whenChanged((text) => {
    const dismiss = button("Dismiss", () => page.set({ notice: null }), { look: "quiet small square", icon: "close" });
    fill(part("plan-notice"), text && h("div", { class: "notice warning row spread" }, h("p", {}, text), dismiss));
  });
  page.on("change", () => {
    part("plan-title").textContent = page.plan.title;
    document.title = `${page.plan.title} · Steproster`;
    part("plan-version").textContent = `Version ${page.plan.version}`;
    part("scoreboard").ariaBusy = page.scoring;
    drawScore(page.base, page.view);
    drawConnection(page.connection);
    drawNotice(page.notice);
  });
  page.on("event", ({ type, actor, data }) => {
    if (actor !== page.user && type in DEEDS && !data.automatic) toast(`${actor} ${DEEDS[type]}. ${page.keptEdits}`);
  });
}

function scoreboard(kind, base, view) {
  const figuresOf = (each) => [
    ["Hard rules broken", each.violations.filter(({ cost }) => cost.hard).length],
    ...(kind.figures?.(each) ?? []),
    ...(kind.penalty === null ? [] : [[kind.penalty ?? "Penalty", each.score.soft]]),
  ];
  // What it takes to meet hard rules is no loss.
  const mends = view.score.hard < base.score.hard;
  const before = new Map(figuresOf(base));
  const text = (value) => (typeof value === "number" ? number(value) : value);
  return figuresOf(view).map(([label, now], index) => {
    const was = before.get(label) ?? now;
    const change = mends ? Math.min(now - was, 0) : now - was;
    const tone = was === now ? index === 0 && (now ? "worse" : "better") : trend(change);
    const shown = index === 0 && was === 0 && now === 0 ? "None" : text(now);
    return h(
      "div",
      {},
      h("dt", {}, label),
      h("dd", {}, was !== now && h("span", { class: "was" }, `${text(was)} → `), h("span", { class: tone }, shown)),
    );
  });
}

function exportsOf(page) {
  const { version } = page.view;
  const files = page.plan.exports.map((suffix) => ({
    label: FORMATS[suffix] ?? suffix.toUpperCase(),
    hint: `version ${version}, .${suffix}`,
    href: `/api/v1/${page.path}export.${suffix}?version=${version}`,
  }));
  return [...files, ...page.exports];
}

function rename(page) {
  return formDialog({
    title: "Rename this plan",
    body: field("Title", h("input", { name: "title", value: page.plan.title, required: true, maxlength: 200 })),
    submit: (form) => page.write(() => api.patch(page.path, { title: form.get("title") })),
  });
}
