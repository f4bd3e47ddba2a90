// A browser drops a click if the control is replaced between press and release, as a redraw on news would do.

const CONTROLS = "button, a, label, summary, input";
/** A release may go unheard, such as over another window. */
const LONGEST_PRESS_MS = 1000;

const waiting = new Set();
let pressed = null;

/** Gives a function that calls `draw` at once, or after the click while a control is being pressed. */
export function betweenPresses(draw) {
  return () => (pressed ? waiting.add(draw) : draw());
}

function press({ target, button }) {
  if (button !== 0 || !target.closest?.(CONTROLS)) return;
  clearTimeout(pressed);
  pressed = setTimeout(release, LONGEST_PRESS_MS);
}

function release() {
  clearTimeout(pressed);
  pressed = null;
  // The click comes after the release, within the same task.
  for (const draw of waiting) setTimeout(betweenPresses(draw));
  waiting.clear();
}

addEventListener("pointerdown", press, true);
addEventListener("pointerup", release, true);
addEventListener("pointercancel", release, true);
