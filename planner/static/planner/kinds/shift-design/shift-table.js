// A design's shifts as a table, with their head counts, pins and bans.

import { badge, button, field } from "../../ui/components.js";
import { formDialog } from "../../ui/dialog.js";
import { fill, h, icon } from "../../ui/dom.js";
import { showMenu } from "../../ui/menu.js";
import { toast } from "../../ui/toast.js";
import { clock, DAY, minuteOf, WEEKDAYS } from "../../ui/words.js";
import { percent, shiftBar } from "./bar.js";
import { isBanned, keyOf, moving, setting, times } from "./shifts.js";

export function shiftTable(page) {
  const body = h("tbody");
  const hours = [0, 6, 12, 18, 24, 30].map((hour) =>
    h("span", { style: { left: percent(60 * hour) } }, clock(60 * hour).slice(0, 2)),
  );
  const head = (text, attributes) => h("th", { scope: "col", ...attributes }, text);
  const header = h(
    "tr",
    {},
    head("Shift"),
    head(h("div", { class: "design-axis", role: "img", "aria-label": "Time of day" }, hours), { class: "design-when" }),
    WEEKDAYS.map((day) => head(day, { class: "design-heads" })),
    h("td"),
  );
  const add = button("Add a shift", () => askTimes("Add a shift"), { look: "small", icon: "plus" });
  const hint = h("span", { class: "hint design-when" }, "Drag a bar to move its shift, or an end to stretch it.");
  let [scene, shifts, focusNext, dragging] = [null, [], null, false];
  page.shortcuts.push(
    ["Left, Right", "Move the shift whose bar has the focus"],
    ["Shift+Left, Shift+Right", "Shorten or lengthen it"],
  );

  function draw(nextScene, nextShifts) {
    [scene, shifts] = [nextScene, nextShifts];
    if (dragging) return;
    const active = body.contains(document.activeElement) ? document.activeElement : null;
    const [focus, typed] = [focusNext ?? active?.dataset.focus, active?.dataset.typing && active.value];
    const [before, changed] = [
      new Set(scene.base.shifts.map(({ key }) => key)),
      new Set(scene.changes.map(({ row, column }) => `${row} ${column}`)),
    ];
    // Removing an input that is being typed in would save half a number.
    if (active) active.onchange = null;
    fill(
      body,
      shifts.map((shift) => row(shift, before.size > 0 && !before.has(shift.key), changed)),
    );
    const again = focus && body.querySelector(`[data-focus="${focus}"]`);
    again?.focus();
    if (again && typed && !focusNext) Object.assign(again, { value: typed }).dataset.typing = "yes";
    else again?.select?.();
    focusNext = null;
    add.disabled = !scene.editable;
  }

  function row(shift, isNew, changed) {
    const banned = isBanned(shift);
    const illegal = shift.heads.some((people, day) => people && !shift.allowed[day]);
    const notes = [
      banned && badge("Banned", "bad"),
      illegal && badge("No template", "bad"),
      isNew && !banned && badge("New", "proposed"),
      !banned && shift.pinned.every(Boolean) && badge("Pinned", "accent"),
    ];
    const bar = shiftBar(shift, scene, {
      grab: () => (dragging = true),
      move: (span) => move(shift, span),
      ask: () => askTimes("Move or stretch", shift),
    });
    const code = h("span", { class: "design-code", style: shift.paint }, shift.code);
    const menu = button(`Change ${times(shift)}`, () => showMenu(menu, actions(shift), times(shift)), {
      look: "quiet small square",
      icon: "edit",
      disabled: !scene.editable,
      "aria-haspopup": "menu",
      "data-focus": `${shift.key} menu`,
    });
    return h(
      "tr",
      {
        "data-key": shift.key,
        onmouseenter: () => page.highlight([[shift.key, 0]]),
        onmouseleave: () => page.highlight([]),
      },
      h("th", { scope: "row" }, h("span", { class: "design-name" }, code, times(shift), notes)),
      h("td", { class: "design-when" }, h("div", { class: "design-track" }, bar)),
      shift.heads.map((_, day) =>
        h(
          "td",
          {
            class: [
              "design-heads",
              !isNew && scene.base.shifts.length > 0 && changed.has(`${shift.key} ${day}`) && "changed",
            ],
          },
          !banned && headCount(shift, day),
        ),
      ),
      h("td", {}, menu),
    );
  }

  function headCount(shift, day) {
    const input = h("input", {
      type: "number",
      min: 0,
      value: shift.heads[day],
      disabled: !scene.editable,
      "aria-label": `${times(shift)}, ${WEEKDAYS[day]}`,
      "data-focus": `${shift.key} ${day}`,
    });
    const save = () => {
      if (!input.dataset.typing || !input.reportValidity()) return;
      delete input.dataset.typing;
      // By then Tab has moved the focus on, and the redrawn table keeps it there.
      setTimeout(() => page.edit([{ row: shift.key, column: day, after: Number(input.value) }]));
    };
    Object.assign(input, { oninput: () => (input.dataset.typing = "yes"), onchange: save });
    input.addEventListener("blur", () => input.onchange?.());
    return [input, shift.pinned[day] && !shift.pinned.every(Boolean) && icon("pin")];
  }

  function move(shift, span) {
    dragging = false;
    const { key = shift.key, changes = [], refusal } = moving(shifts, shift, span);
    if (refusal) toast(refusal, "error");
    focusNext = `${key} bar`;
    if (changes.length) page.edit(changes);
    else draw(scene, shifts);
  }

  function actions(shift) {
    const set = (label, heads, pinned, hint) => ({ label, hint, run: () => page.edit(setting(shift, heads, pinned)) });
    if (isBanned(shift)) return [set("Lift the ban", 0, false)];
    return [
      { label: "Move or stretch…", run: () => askTimes("Move or stretch", shift) },
      !shift.pinned.every(Boolean) && set("Pin", shift.heads, true, "keep it as it is"),
      shift.pinned.some(Boolean) && set("Unpin", shift.heads, false),
      set("Ban", 0, true, "never use it"),
      set("Remove", 0, false),
    ].filter(Boolean);
  }

  function askTimes(title, shift) {
    const { start, minutes } = shift ?? { start: 8 * 60, minutes: 8 * 60 };
    const time = (name, minute) =>
      h("input", {
        type: "time",
        name,
        required: true,
        step: 60 * scene.picture.slot_minutes,
        min: "00:00",
        value: clock(minute),
      });
    const people =
      !shift &&
      field(
        "People each day",
        h("input", { type: "number", name: "people", min: 0, value: 1, required: true }),
        "0 bans the shift.",
      );
    return formDialog({
      title,
      action: shift ? "Move" : "Add",
      body: [
        h(
          "div",
          { class: "columns" },
          field("Start", time("start", start)),
          field("End", time("end", start + minutes)),
        ),
        people,
      ],
      submit(form) {
        const from = minuteOf(form.get("start"));
        const span = { start: from, minutes: ((minuteOf(form.get("end")) - from - 1 + DAY) % DAY) + 1 };
        if (shift) return move(shift, { ...span, start: from + DAY * Math.round((start - from) / DAY) });
        if (shifts.some(({ key }) => key === keyOf(span))) throw new Error(`${times(span)} is in the list already.`);
        const after = Number(form.get("people"));
        page.edit(
          WEEKDAYS.map((_, column) => ({ row: keyOf(span), column, after, ...(after === 0 && { pinned: true }) })),
        );
      },
    });
  }

  const table = h(
    "table",
    { class: "table compact design-shifts", "aria-label": "Shifts and their head counts" },
    h("thead", {}, header),
    body,
  );
  return {
    element: h(
      "div",
      { class: "stack tight" },
      h("div", { class: "scrolls" }, table),
      h("div", { class: "row" }, add, hint),
    ),
    draw,
    focus: (key, day) =>
      (body.querySelector(`[data-focus="${key} ${day}"]`) ?? body.querySelector("input") ?? add).focus(),
  };
}
