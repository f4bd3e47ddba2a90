// Shift designs on the plan page.

import { changeInWords, WEEKDAYS } from "../../ui/words.js";
import { editor } from "./editor.js";
import { toRoster, toRotation } from "./hand-overs.js";
import { picture } from "./picture.js";
import { spanOf, times } from "./shifts.js";

export default {
  noun: "design",
  picture,
  editor,

  extend(page) {
    page.addAction({ label: "Make a roster", icon: "roster", run: () => toRoster(page) });
    page.addAction({ label: "Make a rotation", icon: "rotation", run: () => toRotation(page) });
  },

  figures: ({ picture }) => [["Shifts", picture.shifts.filter(({ heads }) => heads.some(Boolean)).length]],

  describe: (change) => `${times(spanOf(change.row))}, ${WEEKDAYS[change.column]}: ${changeInWords(change, String)}`,
};
