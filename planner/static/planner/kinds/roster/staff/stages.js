// Moving a roster from collecting through draft and shared to published.

import { check, field, notice } from "../../../ui/components.js";
import { formDialog } from "../../../ui/dialog.js";
import { h } from "../../../ui/dom.js";
import { counted } from "../../../ui/words.js";

const NAMES = { collecting: "Collecting", draft: "Private draft", shared: "Shared", published: "Published" };

export function stageName({ stage, publication }) {
  const behind = stage === "published" && publication.unpublished;
  return behind ? `${counted(behind, "change")} to publish` : NAMES[stage];
}

export function stageChoices(team) {
  const { stage, publication } = team.staff;
  const stop = { collecting: "Stop collecting", shared: "Stop sharing" }[stage];
  return [
    stage !== "collecting" && !publication && { label: "Collect proposals", run: () => collect(team) },
    stop && { label: stop, run: () => team.post("stage/", { stage: "draft", version: team.page.plan.version }) },
    stage !== "shared" && { label: "Share the draft", run: () => share(team) },
    (stage !== "published" || publication.unpublished > 0) && { label: "Publish", run: () => publish(team) },
    stage === "published" && !publication.unpublished && { label: "Publish again", run: () => publish(team) },
  ].filter(Boolean);
}

function confirmStage(team, stage, { text, body, read = () => ({}), ...dialog }) {
  const { page, staff } = team;
  const told = staff.people.filter((person) => person.has_account).length;
  let { version } = page.plan;
  return formDialog({
    ...dialog,
    body: [
      h("p", {}, text),
      page.edits.length > 0 && notice("warning", "Your unsaved edits are not part of this."),
      body,
      h("p", { class: "hint" }, `${told} of ${staff.people.length} people have an account and will be notified.`),
    ],
    async submit(form) {
      try {
        await team.post("stage/", { stage, version, ...read(form) });
      } finally {
        // Having been told of a newer version, the planner may confirm again.
        version = page.plan.version;
      }
    },
  });
}

const collect = (team) =>
  confirmStage(team, "collecting", {
    title: "Collect proposals",
    action: "Start collecting",
    text: "People enter the schedule they want. Each proposal replaces that person's row, apart from pinned days.",
    body: check("Let people start from their row as it is now", { name: "current" }),
    read: (form) => ({ from_current: form.has("current") }),
  });

const share = (team) =>
  confirmStage(team, "shared", {
    title: "Share the draft",
    action: "Share",
    text: "Each person sees their own row and the steps proposed for them, live, until you stop sharing or publish.",
  });

function publish(team) {
  const weight = {
    name: "weight",
    type: "number",
    min: 1,
    required: true,
    value: team.staff.publication?.weight ?? 10,
  };
  return confirmStage(team, "published", {
    title: `Publish version ${team.page.plan.version}`,
    action: "Publish",
    text: "The team sees this version, and their calendars follow it. Later work stays private until you share or publish it.",
    body: [
      team.page.plan.score.hard > 0 && notice("warning", "This version breaks hard rules."),
      field("Name (optional)", h("input", { name: "name", maxlength: 200 })),
      field(
        "Cost of each later change",
        h("input", weight),
        "Every method adds this to the penalty for each day it changes.",
      ),
      check("Publish only who works and who is off, not the shifts", { name: "daysOff" }),
    ],
    read: (form) => ({
      name: form.get("name"),
      weight: Number(form.get("weight")),
      days_off_only: form.has("daysOff"),
    }),
  });
}
