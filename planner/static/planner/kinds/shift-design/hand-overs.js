// Turns a design's shifts and head counts into the shift types and demand of another plan.

import { handOver, periodFields, periodIn } from "../../plan/hand-over.js";
import { field } from "../../ui/components.js";
import { h } from "../../ui/dom.js";
import { counted } from "../../ui/words.js";

const restField = () =>
  field(
    "Least rest between shifts, in hours",
    h("input", { type: "number", name: "rest", min: 0, max: 48, step: "any", value: 11, required: true }),
  );

export function toRotation(page) {
  const { posts } = page.head.picture;
  const weeks = h("input", { type: "number", name: "weeks", min: 1, value: posts || 1, required: true });
  return handOver(page, {
    title: "Make a rotation from these shifts",
    to: "rotation",
    body: [
      field("People or groups", weeks, `The cycle has a week for each. The hours and days off call for ${posts}.`),
      restField(),
    ],
    options: (form) => ({ weeks: Number(form.get("weeks")), rest_hours: Number(form.get("rest")) }),
  });
}

export function toRoster(page) {
  const hint = `One name a line. Leave it empty for ${counted(page.head.picture.posts, "numbered post")}.`;
  return handOver(page, {
    title: "Make a roster from these shifts",
    to: "roster",
    body: [periodFields(4), field("People", h("textarea", { name: "names", rows: 5 }), hint), restField()],
    options: (form) => ({
      ...periodIn(form),
      people: form
        .get("names")
        .split("\n")
        .filter((name) => name.trim()),
      rest_hours: Number(form.get("rest")),
    }),
  });
}
