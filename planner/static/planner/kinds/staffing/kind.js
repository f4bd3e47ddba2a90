// Staffing plans on the plan page.

import { number } from "../../ui/words.js";
import { editor } from "./editor.js";
import { toRoster } from "./hour-targets.js";
import { picture } from "./picture.js";

export default {
  noun: "workforce",
  penalty: "Cost",
  picture,
  editor,

  extend(page) {
    page.addAction({ label: "Hand to a roster", icon: "roster", run: () => toRoster(page) });
  },

  figures: ({ picture }) => [["People", picture.people.filter(({ factor }) => factor).length]],

  describe({ row, column, before, after, pinned }, { names }) {
    const [person, skill] = row.split("\t");
    const standing = (factor) => (factor === 1 ? "employed" : factor ? `${number(100 * factor)}%` : "not employed");
    const what = skill ? `, ${skill}, week ${column + 1}: ${number(before ?? 0)} → ${number(after ?? 0)}` : `: ${standing(after)}`;
    return `${names[person] || person}${what}${pinned == null ? "" : pinned ? ", pinned" : ", unpinned"}`;
  },
};
