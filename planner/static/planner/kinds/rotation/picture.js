// A rotation: its weeks, what they are like to work, and where the dialogue stands.

import { figures } from "../../ui/components.js";
import { fill, h } from "../../ui/dom.js";
import { clockTimes, fills } from "../../ui/shifts.js";
import { comparison, sequences, stageTrack } from "./stages.js";
import { weeksGrid } from "./weeks.js";

export function picture(element, page) {
  const grid = weeksGrid(page);
  const [track, side] = [h("div"), h("div", { class: "rotation-side stack" })];
  element.append(h("div", { class: "padded stack" }, track, h("div", { class: "rotation" }, grid.element, side)));

  function draw(scene) {
    const { picture, facts } = scene;
    const paints = fills(picture.shifts);
    const focused = side.contains(document.activeElement) && document.activeElement.dataset.choice;
    fill(track, facts.stage && stageTrack(facts.stage));
    track.hidden = !facts.stage;
    grid.draw(scene, paints);
    fill(
      side,
      facts.sequences && sequences(page, facts, paints),
      facts.compared?.length ? comparison(page, facts, paints) : summary(picture),
      legend(picture, paints),
    );
    if (focused) side.querySelector(`[data-choice="${focused}"]`)?.focus();
  }

  return { ...grid, draw };
}

function summary({ summary }) {
  const none = h(
    "p",
    { class: "muted" },
    "There is no rotation yet. Check the demand and the limits under Set-up, then take the next step.",
  );
  return h(
    "section",
    { class: "stack tight" },
    h("h2", {}, "What it is like to work"),
    summary.length ? figures(summary) : none,
  );
}

function legend({ shifts }, paints) {
  const entry = (shift) =>
    h(
      "li",
      { class: "row tight" },
      h("span", { class: "rotation-code", style: paints.get(shift.id) }, shift.id),
      shift.name,
      h("span", { class: "muted" }, clockTimes(shift)),
    );
  return h("ul", { class: "plain row small rotation-legend" }, shifts.map(entry));
}
