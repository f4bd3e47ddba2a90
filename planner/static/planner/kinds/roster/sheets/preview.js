// The parts of an import's preview. Their controls write to `choices`.

import { badge, button, notice, select, table } from "../../../ui/components.js";
import { fill, h } from "../../../ui/dom.js";
import { counted, dayName, WEEKDAYS, weekday } from "../../../ui/words.js";
import { endOf, input, lengthOf, section, titleOf } from "../ward/parts.js";

const SOURCES = {
  ward: ["The ward's", "good"],
  remembered: ["Remembered", "good"],
  sheet: ["From the sheet", "accent"],
  usual: ["Usual", "accent"],
  guess: ["A guess", "warn"],
};
const OPEN = "?";

export function peoplePart({ days, people }, ward, choices, look) {
  function whom({ row, name, chosen, similar }) {
    const option = ({ id, name }) => ({ value: id, label: name || id });
    const options = [
      ...(chosen === null
        ? [{ value: OPEN, label: `${titleOf(ward.people.find(({ id }) => id === similar[0]))}? Choose…` }]
        : []),
      ...similar.map((key) => option(ward.people.find(({ id }) => id === key))),
      { value: "+", label: "A new person" },
      { value: "", label: "Leave out" },
      ...ward.people.filter(({ id }) => !similar.includes(id)).map(option),
    ];
    const onchange = ({ target }) => look({ people: { ...choices.people, [row]: target.value } });
    const control = select(options, {
      name: `person-${row}`,
      value: chosen ?? OPEN,
      "aria-label": `Who is ${name}`,
      "aria-invalid": chosen === null,
      onchange,
    });
    control.setCustomValidity(chosen === null ? "Say who this is." : "");
    return control;
  }
  const weekend = (index) => ({ class: weekday(days[index]) > 4 && "weekend" });
  const head = days.map((day, index) =>
    h(
      "th",
      { scope: "col", ...weekend(index) },
      h("small", {}, WEEKDAYS[weekday(day)].slice(0, 2)),
      Number(day.slice(8)),
    ),
  );
  const line = (person) =>
    h(
      "tr",
      { class: person.chosen === "" && "muted" },
      h("th", { scope: "row" }, person.name),
      h("td", {}, whom(person)),
      person.cells.map((cell, index) => h("td", weekend(index), cell)),
    );
  const grid = h(
    "table",
    {},
    h(
      "thead",
      {},
      h("tr", {}, h("th", { scope: "col" }, "In the sheet"), h("th", { scope: "col" }, "In the ward"), head),
    ),
    h("tbody", {}, people.map(line)),
  );
  const open = people.filter(({ chosen }) => chosen === null).length;
  return section(
    `${counted(people.length, "person", "people")}, ${dayName(days[0])} to ${dayName(days.at(-1))} ${days.at(-1).slice(0, 4)}`,
    null,
    null,
    open > 0 &&
      notice(
        "warning",
        `${counted(open, "name is", "names are")} like somebody's in the ward, but not the same. Say who is meant.`,
      ),
    h("div", { class: "sheet-grid", tabindex: 0, role: "group", "aria-label": "The sheet as it is read" }, grid),
  );
}

export function codesPart({ codes }, ward, choices) {
  const blank = `Blank cells are ${choices.holds === "requests" ? "no wish" : "days off"}.`;
  const rows = codes.map((code) => [
    h("strong", {}, code.text),
    code.uses,
    meaningOf(code, ward, choices),
    badge(...SOURCES[code.source]),
  ]);
  return section(
    "What the codes mean",
    `${blank} Your team's answers are remembered for next time.`,
    null,
    table({ header: ["Code", "Cells", "Meaning", ""], rows }),
  );
}

function meaningOf({ text, meaning }, ward, choices) {
  const own = (means, items) =>
    items.map((item) => ({
      value: `own ${item.id}`,
      label: item.name ? `${item.name} (${item.id})` : item.id,
      meaning: { means, code: item.id, name: item.name, start: item.start, minutes: item.minutes },
    }));
  const known = [...own("shift", ward.shifts), ...own("absence", ward.absences)];
  const isKnown = known.some(({ value }) => value === `own ${meaning.code}`);
  const code = (!isKnown && meaning.means !== "undecided" && meaning.code) || text;
  const fresh = { code, name: isKnown ? "" : meaning.name };
  const options = [
    ...known,
    {
      value: "shift",
      label: "A new shift",
      meaning: { means: "shift", ...fresh, start: meaning.start ?? "08:00", minutes: meaning.minutes || 480 },
    },
    { value: "absence", label: "A new absence", meaning: { means: "absence", ...fresh } },
    { value: "off", label: "Off", meaning: { means: "off" } },
    {
      value: "undecided",
      label: "Not decided yet",
      meaning: { means: "undecided", code: meaning.means === "undecided" ? meaning.code : "" },
    },
  ];
  const details = h("span", { class: "blanks" });
  const keep = (changed) => (choices.codes = { ...choices.codes, [text]: changed });

  function show(value) {
    const now = options.find((option) => option.value === value).meaning;
    const part = (label, content, attributes) =>
      input(null, content, { "aria-label": `${label} of ${text}`, oninput, ...attributes });
    const [id, name] = [
      part("Code", now.code, { required: true, size: 4, placeholder: "Code" }),
      part("Name", now.name, { placeholder: "Name", size: 12 }),
    ];
    const [start, end] = [
      part("Start", now.start?.slice(0, 5), { type: "time", required: true }),
      part("End", endOf(now), { type: "time", required: true }),
    ];
    function oninput() {
      const times = value === "shift" &&
        start.value &&
        end.value && { start: start.value, minutes: lengthOf(start.value, end.value) };
      keep(Object.assign(now, { code: id.value.trim(), name: name.value.trim() }, times));
    }
    fill(details, ["shift", "absence"].includes(value) && [id, name], value === "shift" && [start, "to", end]);
    return now;
  }

  const value = isKnown ? `own ${meaning.code}` : meaning.means;
  show(value);
  return h(
    "span",
    { class: "blanks" },
    select(options, { value, "aria-label": `Meaning of ${text}`, onchange: ({ target }) => keep(show(target.value)) }),
    details,
  );
}

export function remarksPart({ notes, skipped }, choices, look) {
  const line = ({ row, text, is_named }) =>
    h(
      "li",
      {},
      text,
      " ",
      is_named && button("Read as a person", () => look({ also_rows: [...choices.also_rows, row] }), { look: "small" }),
    );
  const lines = [...notes.map((note) => h("li", {}, note)), ...skipped.map(line)];
  return (
    lines.length > 0 &&
    section("Skipped, and worth a look", null, null, h("ul", { class: "sheet-remarks small" }, lines))
  );
}
