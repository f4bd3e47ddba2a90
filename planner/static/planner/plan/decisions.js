// What the planner can decide: approve, reject, save edits and restore.

import { api } from "../ui/api.js";
import { check } from "../ui/components.js";
import { formDialog } from "../ui/dialog.js";
import { h } from "../ui/dom.js";
import { counted } from "../ui/words.js";
import { reasonField, sendWithReason } from "./breaking.js";

export function approve(page, rest) {
  const { step, version } = page.plan;
  const moves = page.unticked.size ? page.ticked : null;
  return saveWithEdits(page, `steps/${step.id}/approve/`, { version, choice: page.choice, moves, rest });
}

export const saveEdits = (page) => saveWithEdits(page, `${page.path}edit/`, { version: page.plan.version });

async function saveWithEdits(page, path, body) {
  const changes = page.edits;
  const send = (reason) =>
    page.write(async () => {
      await api.post(path, { ...body, changes, reason });
      page.draft.forget(changes);
    });
  try {
    await sendWithReason("Save anyway", send);
  } catch (error) {
    if (error.code !== "conflict") throw error;
  }
}

export function reject(page) {
  const { step, version } = page.plan;
  const { choice, ticked } = page;
  const some = page.unticked.size > 0 && ticked.length > 0;
  const part = some
    ? `Only the ${counted(ticked.length, "ticked move")}`
    : step.choices.length > 1 && `Only “${step.choices[choice].title}”`;
  const outcome = [step, ...step.choices].some(({ moves }) => moves.length)
    ? "The plan stays as it is, and this run will not propose these moves again."
    : "This step changes nothing, so there is nothing to rule out. For another one, change the settings or the method.";
  return formDialog({
    title: "Reject this step",
    action: "Reject",
    body: [
      h("p", { class: "muted" }, outcome),
      reasonField("Reason (optional)"),
      part && check(part, { name: "part", checked: true }),
    ],
    submit(form) {
      const only = form.has("part") && { ...(step.choices.length > 0 && { choice }), ...(some && { moves: ticked }) };
      return page.write(() => api.post(`steps/${step.id}/reject/`, { version, reason: form.get("reason"), ...only }));
    },
  });
}

export async function restore(page, to) {
  let { version } = page.plan;
  const restored = await formDialog({
    title: `Restore version ${to}`,
    action: "Restore",
    body: [
      h(
        "p",
        { class: "muted" },
        `Version ${to} becomes the newest version. Nothing is deleted: the later ones stay in the timeline.`,
      ),
      reasonField("Reason (optional)"),
    ],
    async submit(form) {
      try {
        await page.write(() => api.post(`${page.path}revert/`, { version, to, reason: form.get("reason") }));
      } finally {
        // Having been told of a newer version, the planner may confirm again.
        version = page.plan.version;
      }
    },
  });
  if (restored) page.set({ comparison: null });
}
