// Day plans on the plan page.

import { changeInWords } from "../../ui/words.js";
import { editor } from "./editor.js";
import { picture } from "./picture.js";

export default {
  noun: "plan",
  penalty: "Cost",
  picture,
  editor,

  figures({ picture: { people, slot_minutes } }) {
    const slots = people.map(({ row }) => row.filter(Boolean).length);
    return [["Hours", (slots.reduce((total, each) => total + each, 0) * slot_minutes) / 60]];
  },

  describe(change, { names, picture }) {
    const what = changeInWords(change, (skill) => skill || "off");
    return `${names[change.row] || change.row}, ${picture.times[change.column]}: ${what}`;
  },
};
