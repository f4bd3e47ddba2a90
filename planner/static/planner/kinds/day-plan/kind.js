// Day plans on the plan page.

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

  describe({ row, column, before, after, pinned }, { names, picture }) {
    const what = before === after ? after || "off" : `${before || "off"} → ${after || "off"}`;
    return `${names[row] || row}, ${picture.times[column]}: ${what}${pinned == null ? "" : pinned ? ", pinned" : ", unpinned"}`;
  },
};
