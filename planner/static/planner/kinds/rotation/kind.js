// Rotations on the plan page.

import { changeInWords, WEEKDAYS } from "../../ui/words.js";
import { editor } from "./editor.js";
import { picture } from "./picture.js";
import { rollOut } from "./roll-out.js";

export default {
  noun: "rotation",
  penalty: null,
  picture,
  editor,

  extend(page) {
    page.addAction({ label: "Roll out", icon: "calendar", run: () => rollOut(page) });
  },

  figures: ({ picture }) =>
    picture.summary.length ? [["Weekends worked", picture.free_weekends.filter((free) => !free).length]] : [],

  describe: (change) =>
    `Week ${change.row}, ${WEEKDAYS[change.column]}: ${changeInWords(change, (code) => code || "off")}`,
};
