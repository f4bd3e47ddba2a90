// A shift as a bar to move and stretch, with the pointer or the arrow keys.

import { h } from "../../ui/dom.js";
import { DAY } from "../../ui/words.js";
import { isBanned, times } from "./shifts.js";

/** The bars' axis runs into the next morning, so that a night is in one piece. */
const AXIS = 34 * 60;
export const percent = (minutes) => `${(100 * minutes) / AXIS}%`;

/** `on` has `grab()`, `move(span)`, which also ends a drag, and `ask()` for typing the times. */
export function shiftBar(shift, scene, on) {
  const banned = isBanned(shift);
  const place = ({ start, minutes }) => ({ left: percent(start), width: percent(Math.min(minutes, AXIS - start)) });
  const attributes = { class: ["design-bar", banned && "banned"], style: { ...shift.paint, ...place(shift) } };
  if (banned || !scene.editable) return h("span", attributes);
  const slot = scene.picture.slot_minutes;
  const changedBy = (grip, by) => {
    const minutes = Math.max(slot, Math.min(DAY, shift.minutes + ({ start: -by, end: by }[grip] ?? 0)));
    return { start: shift.start + ({ start: shift.minutes - minutes, end: 0 }[grip] ?? by), minutes };
  };
  const label = h("span");
  const element = h(
    "button",
    {
      ...attributes,
      "aria-label": `Move ${times(shift)}`,
      "data-focus": `${shift.key} bar`,
      onpointerdown,
      onkeydown,
    },
    h("i", { "data-grip": "start" }),
    label,
    h("i", { "data-grip": "end" }),
  );

  function onkeydown(event) {
    const by = { ArrowLeft: -slot, ArrowRight: slot }[event.key];
    if (event.key === "Enter" && !event.ctrlKey && !event.metaKey) on.ask();
    else if (by) on.move(changedBy(event.shiftKey && "end", by));
    else return;
    event.preventDefault();
  }

  function onpointerdown({ target, clientX, pointerId, button }) {
    if (button) return;
    let span = shift;
    on.grab();
    element.setPointerCapture(pointerId);
    element.onpointermove = (event) => {
      span = changedBy(
        target.dataset.grip,
        slot * Math.round(((event.clientX - clientX) / element.parentElement.clientWidth) * (AXIS / slot)),
      );
      Object.assign(element.style, place(span));
      label.textContent = times({ ...span, start: span.start + DAY });
    };
    element.onpointercancel = () => (span = shift);
    element.onlostpointercapture = () => on.move(span);
  }
  return element;
}
