// The dialog that starts a plan of another kind from this one.

import { api, openPlan } from "../ui/api.js";
import { field, notice } from "../ui/components.js";
import { formDialog } from "../ui/dialog.js";
import { h } from "../ui/dom.js";
import { addDays, today, weekday } from "../ui/words.js";

/** `options(formData)` gives the hand-over's options. It starts from the newest version, whatever is on show. */
export function handOver(page, { title, to, body, options }) {
  const { version, score } = page.head;
  return formDialog({
    title,
    action: `Create ${to}`,
    body: [
      page.changes.length > 0 &&
        notice(
          "warning",
          `This starts from version ${version}, without the changes on show. To have them, approve or save them first.`,
        ),
      score.hard > 0 && notice("warning", `Version ${version} breaks hard rules.`),
      body,
      field("Title (optional)", h("input", { name: "title", maxlength: 200 })),
    ],
    async submit(form) {
      openPlan(
        await api.post(`${page.path}hand-over/`, {
          to,
          version,
          options: { ...(await options(form)), title: form.get("title") },
        }),
      );
    },
  });
}

export function periodFields(weeks) {
  return [
    h(
      "div",
      { class: "columns" },
      field(
        "First day",
        h("input", { type: "date", name: "start", required: true, value: addDays(today(), 7 - weekday(today())) }),
      ),
      field("Weeks", h("input", { type: "number", name: "weeks", required: true, min: 1, max: 104, value: weeks })),
    ),
    field(
      "Time zone",
      h("input", { name: "zone", required: true, value: Intl.DateTimeFormat().resolvedOptions().timeZone }),
    ),
  ];
}

export const periodIn = (form) => ({ start: form.get("start"), days: 7 * form.get("weeks"), zone: form.get("zone") });
