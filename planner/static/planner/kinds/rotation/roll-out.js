// Turns a rotation into a dated roster.

import { handOver, periodFields, periodIn } from "../../plan/hand-over.js";
import { field } from "../../ui/components.js";
import { h } from "../../ui/dom.js";
import { counted } from "../../ui/words.js";

export function rollOut(page) {
  const weeks = page.head.picture.weeks.length;
  const names = h("textarea", { name: "names", rows: Math.min(weeks, 8), placeholder: "Team A\nTeam B" });
  const hint = `${counted(weeks, "line")}: the first starts in week 1, the second in week 2, and so on. Separate a group's members by semicolons, and write - for a vacancy. Leave it empty for numbered groups.`;
  const group = (line) => (line.trim() === "-" ? [] : line.split(/[;\t]/).filter((name) => name.trim()));
  return handOver(page, {
    title: "Roll out as a roster",
    to: "roster",
    body: [periodFields(Math.min(Math.max(weeks, 4), 13)), field("People or groups", names, hint)],
    options: (form) => ({
      ...periodIn(form),
      groups: form
        .get("names")
        .split("\n")
        .filter((line) => line.trim())
        .map(group),
    }),
  });
}
