// A step's choices and moves, and lists of changed cells.

import { badge, check, longList } from "../ui/components.js";
import { fill, h } from "../ui/dom.js";
import { counted } from "../ui/words.js";
import { scoreInWords } from "./scores.js";

const cellsOf = (changes) => changes.map(({ row, column }) => [row, column]);

/** Each change as a button that shows its cell. */
export function changeList(page, changes, size = changes.length > 4 ? 2 : 4) {
  const chip = (change) =>
    h("li", {}, h("button", { class: "change", onclick: () => page.reveal(cellsOf([change])) }, page.describe(change)));
  return longList(changes, chip, { first: size, look: "change-list" });
}

export function choiceList(page, { choices }) {
  const option = (choice, index) =>
    h(
      "li",
      { class: "option" },
      check(h("strong", {}, choice.title), {
        type: "radio",
        name: "choice",
        checked: index === page.choice,
        onchange: () => page.choose(index),
      }),
      h("p", { class: "small" }, choice.reason),
      choice.moves.length > 0 && h("p", {}, badge(scoreInWords(choice.after.score))),
    );
  return h("fieldset", {}, h("legend", { class: "eyebrow" }, "Choose how to go on"), longList(choices, option));
}

/** The list, with functions that bring its ticks and notes up to date and leave the focus where it is. */
export function moveList(page, proposal) {
  const { moves } = proposal;
  const drawn = [];
  const all = check("All", { onchange: ({ target }) => page.tick([...moves.keys()], target.checked) });

  function item(move, index) {
    const box = check(move.reason, { onchange: ({ target }) => page.tick([index], target.checked) });
    const notes = h("div", { class: "stack tight" });
    const [show, hide] = [() => page.highlight(cellsOf(move.changes)), () => page.highlight([])];
    const drawNotes = () =>
      fill(
        notes,
        page.moveNotes.map((note) => note(move, index, proposal)),
      );
    drawn.push({ box, drawNotes });
    box.control.checked = !page.unticked.has(index);
    drawNotes();
    const pointing = {
      onmouseenter: show,
      onmouseleave: hide,
      onfocusin: ({ target }) => target.matches(":focus-visible") && show(),
      onfocusout: hide,
    };
    return h("li", { class: "option move", ...pointing }, box, changeList(page, move.changes), notes);
  }

  const heading = h(
    "div",
    { class: "row spread small" },
    h("h3", { class: "eyebrow" }, counted(moves.length, "move")),
    moves.length > 1 && all,
  );
  return {
    element: h("div", { class: "stack tight" }, heading, longList(moves, item)),
    drawNotes: () => drawn.forEach((each) => each.drawNotes()),
    drawTicks() {
      drawn.forEach(({ box }, index) => (box.control.checked = !page.unticked.has(index)));
      all.control.checked = page.unticked.size === 0;
      all.control.indeterminate = page.unticked.size > 0 && page.unticked.size < moves.length;
    },
  };
}
