// Staffing plans on the plan page.

import { changeInWords, number } from "../../ui/words.js";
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

  describe(change, { names }) {
    const [person, skill] = change.row.split("\t");
    const standing = (factor) => (factor === 1 ? "employed" : factor ? `${number(100 * factor)}%` : "not employed");
    const where = skill ? `, ${skill}, week ${change.column + 1}` : "";
    return `${names[person] || person}${where}: ${changeInWords(change, skill ? number : standing)}`;
  },
};
