// Hands the weekly hours to a roster plan: a new one, or a copy of one that exists.

import { handOver, periodFields } from "../../plan/hand-over.js";
import { api } from "../../ui/api.js";
import { field, select } from "../../ui/components.js";
import { h } from "../../ui/dom.js";

export async function toRoster(page) {
  const { results } = await api.get("plans/?limit=200");
  const rosters = results.filter(({ kind, team }) => kind === "roster" && team.id === page.plan.team.id);
  const { start, weeks } = page.head.picture;
  const period = h("fieldset", { class: "stack" }, periodFields(4));
  if (start) period.querySelector("[name=start]").value = start;
  const options = [
    { value: "", label: "A new ward" },
    ...rosters.map(({ id, title }) => ({ value: id, label: title })),
  ];
  const ward = select(options, { onchange: () => (period.hidden = period.disabled = Boolean(ward.value)) });
  const week = h("input", { type: "number", name: "first_week", min: 1, max: weeks, value: start ? "" : 1 });

  return handOver(page, {
    title: "Hand the weekly hours to a roster",
    to: "roster",
    body: [
      field("Ward", ward, "A roster plan's dates, shifts and rules are copied, and its people are matched by name."),
      period,
      field("The roster starts in week", week, start && "Left empty, this follows from the dates."),
      field(
        "Margin in hours",
        h("input", { type: "number", name: "margin", min: 0, max: 168, step: "any", required: true, value: 4 }),
        "How far a week may be from its target at no cost.",
      ),
    ],
    async options(form) {
      const where = ward.value
        ? { ward: (await api.get(`plans/${ward.value}/problem/`)).problem }
        : { start: form.get("start"), weeks: form.get("weeks"), zone: form.get("zone") };
      return { ...where, first_week: form.get("first_week") || null, margin: form.get("margin") };
    },
  });
}
