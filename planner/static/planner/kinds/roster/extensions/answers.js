// Questions about a roster: on a cell, on a shift, and on the whole ward.

import { coverAbsence } from "../answers/absence.js";
import { addShortagesTab } from "../answers/shortages.js";
import { whoCanTake, whyNot } from "../answers/trials.js";
import { addWhatIfs } from "../answers/what-ifs.js";
import { cellName } from "../cells.js";

export default function extend(page) {
  const shiftIn = ({ shift, value }) => page.view.picture.shifts.find(({ id }) => id === (shift ?? value))?.id;

  page.addCellAction({ label: "Why not another shift?", when: ({ row }) => row, run: (cell) => whyNot(page, cell) });
  page.addCellAction({
    label: (cell) => `Who can take ${shiftIn(cell) ? cellName(page.view.picture, shiftIn(cell)) : "a shift"}?`,
    when: (cell) => page.view.picture.shifts.length > 0 && (!cell.row || shiftIn(cell)),
    run: (cell) => whoCanTake(page, { ...cell, shift: shiftIn(cell) }),
  });
  page.addCellAction({ label: "Absent from here…", when: ({ row }) => row, run: (cell) => coverAbsence(page, cell) });
  page.addAction({ label: "Sick call", icon: "alert", run: () => coverAbsence(page) });
  addShortagesTab(page);
  addWhatIfs(page);
}
