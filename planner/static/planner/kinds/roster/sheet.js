// A scene, indexed so that the grid can look up any cell, and each cell in words.

import { placeKey } from "../../plan/draft.js";
import { fills, isUndecided, OFF } from "../../ui/shifts.js";
import { addDays, counted, dayName, weekday } from "../../ui/words.js";
import { cellName, excess, range, shortfall, workload } from "./cells.js";

const HISTORY_DAYS = 3;
/** A violation of more cells than this, such as too few hours, is marked beside the name only. */
const MOST_MARKED_CELLS = 10;
const MOST_SENTENCES = 6;

export class Sheet {
  constructor({ picture, names = {}, violations = [], changes = [], edits = [] }) {
    Object.assign(this, { picture, names, people: picture.people, fills: fills(picture.shifts) });
    this.history = Math.min(HISTORY_DAYS, Math.max(0, ...this.people.map(({ history }) => history.length)));
    this.rowOf = new Map(this.people.map(({ id }, index) => [id, index]));
    this.pins = new Set(picture.pins.map((pin) => placeKey(...pin)));
    const byPlace = (all) => new Map(all.map((change) => [placeKey(change.row, change.column), change]));
    this.changes = byPlace(changes);
    this.edits = byPlace(edits);
    this.touched = new Set([...changes, ...edits].map(({ row }) => row));
    this.marked = new Map();
    this.personal = new Map();
    const add = (map, key, violation) => map.get(key)?.push(violation) ?? map.set(key, [violation]);
    for (const violation of violations.toSorted((a, b) => b.cost.hard - a.cost.hard)) {
      for (const person of violation.people) add(this.personal, person, violation);
      if (violation.cells.length > MOST_MARKED_CELLS * Math.max(violation.people.length, 1)) continue;
      for (const cell of violation.cells) add(this.marked, placeKey(...cell), violation);
    }
  }

  name(person) {
    return this.names[person.id] ?? person.id;
  }

  /** Days before the period are negative. */
  day(day) {
    const date = this.picture.days[day] ?? addDays(this.picture.days[0], day);
    return {
      date,
      weekday: weekday(date),
      weekend: this.picture.weekend.includes(weekday(date)),
      holiday: this.picture.holidays.includes(date),
    };
  }

  /** An edit shows at once, before the server has rescored it. */
  cell(person, day) {
    if (day < 0) return { value: person.history.at(day) ?? OFF, violations: [] };
    const key = placeKey(person.id, day);
    const [stored, edit, change] = [this.picture.rows[person.id][day], this.edits.get(key), this.changes.get(key)];
    const value = edit?.after ?? stored;
    const before = change?.before ?? stored;
    return {
      value,
      before: before === value ? undefined : before,
      changed: Boolean(edit ?? change),
      edited: Boolean(edit),
      pinned: edit?.pinned ?? this.pins.has(key),
      leave: person.leave?.[day],
      wishes: person.wishes?.[day],
      violations: this.marked.get(key) ?? [],
    };
  }

  /** Each of these gives a title and sentences. */
  cellInWords(person, day) {
    const { value, before, pinned, leave, wishes = [], violations } = this.cell(person, day);
    const what = `${before === undefined ? "" : `${cellName(this.picture, before)} → `}${cellName(this.picture, value)}`;
    const title = `${this.name(person)}, ${dayName(this.day(day).date)}: ${what}`;
    const own = this.personal.get(person.id) ?? [];
    const wide = own.filter((each) => !violations.includes(each) && each.cells.some(([, column]) => column === day));
    const notes = [
      day < 0 && "Before this period, so it cannot be changed.",
      isUndecided(value) && "Not decided yet.",
      pinned && "Pinned: no method will change it.",
      leave !== undefined && (leave ? `Away: ${cellName(this.picture, leave)}.` : "On leave."),
      ...wishes.filter((wish) => !violations.some(({ sentence }) => sentence.endsWith(wish.slice(1)))),
    ];
    return [title, [...inWords([...violations, ...wide]), ...notes.filter(Boolean)]];
  }

  personInWords(person) {
    const { worked, wanted, unit } = workload(person);
    const about = [person.contract, ...person.skills].filter(Boolean).join(" · ");
    const load = `${worked} ${unit}${unit === "hours" ? ` in ${counted(person.shifts, "shift")}` : ""}${wanted && `. Contract: ${wanted}`}.`;
    return [this.name(person), [about, load, ...inWords(this.personal.get(person.id) ?? [])].filter(Boolean)];
  }

  dayInWords(day) {
    const { date, holiday } = this.day(day);
    return [
      `${dayName(date)} ${date.slice(0, 4)}${holiday ? ", a public holiday" : ""}`,
      inWords(this.marked.get(placeKey("", day)) ?? []),
    ];
  }

  coverInWords(lines, day) {
    const telling = lines.length === 1 ? lines : lines.filter((line) => shortfall(line, day) || excess(line, day));
    const sentences = telling.map((line) => {
      const [heads, least, most, preferred] = line.days[day];
      const [short, over] = [shortfall(line, day), excess(line, day)];
      const maybe = line.undecided[day] ? ` and ${line.undecided[day]} undecided` : "";
      const wanted = [range(least, most), preferred != null && `ideally ${preferred}`].filter(Boolean).join(", ");
      return `${line.title}: ${counted(heads, "person", "people")}${maybe}${wanted && `, wanted ${wanted}`}${short ? `. ${short} short` : over ? `. ${over} too many` : ""}.`;
    });
    return [
      `Cover on ${dayName(this.day(day).date)}`,
      sentences.length ? shortened(sentences) : ["All demand is met."],
    ];
  }
}

const inWords = (violations) =>
  shortened(violations.map(({ sentence, cost }) => (cost.hard ? `Hard rule: ${sentence}` : sentence)));

function shortened(sentences) {
  const more = sentences.length - MOST_SENTENCES;
  return more > 0 ? [...sentences.slice(0, MOST_SENTENCES), `And ${more} more.`] : sentences;
}
