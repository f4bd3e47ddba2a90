// A form from a JSON Schema, as pydantic writes them.

import { check, field, select } from "./components.js";
import { h } from "./dom.js";

/**
 * Gives `{ element, read() }`. A field with `advanced` is folded away. For a field with `picks`, `picks[name]` lists
 * the options as `{ value, label }`; a day also has `date`, which is used where the schema asks for a date.
 */
export function schemaForm(schema, values = {}, picks = {}, definitions = schema.$defs) {
  const parts = Object.entries(schema.properties ?? {}).map(([name, written]) => {
    const spec = resolved(written, definitions);
    const value = values?.[name] === undefined ? spec.default : values[name];
    const needed = schema.required?.includes(name) ?? false;
    return { name, spec, ...part({ ...spec, title: spec.title ?? worded(name), needed }, value, picks, definitions) };
  });
  const elements = (advanced) =>
    parts.filter(({ spec }) => Boolean(spec.advanced) === advanced).map(({ element }) => element);
  const folded = elements(true);
  return {
    element: h(
      "div",
      { class: "stack" },
      elements(false),
      folded.length > 0 && h("details", {}, h("summary", {}, "Advanced"), h("div", { class: "stack folded" }, folded)),
    ),
    read: () =>
      Object.fromEntries(parts.map(({ name, read }) => [name, read()]).filter(([, value]) => value !== undefined)),
  };
}

function resolved(spec, definitions) {
  const { $ref, anyOf, ...own } = spec;
  if ($ref) return { ...resolved(definitions[$ref.split("/").pop()], definitions), ...own };
  if (!anyOf) return own;
  const others = anyOf.filter(({ type }) => type !== "null");
  return {
    ...(others.length === 1 && resolved(others[0], definitions)),
    ...own,
    nullable: others.length < anyOf.length,
  };
}

const worded = (name) =>
  String(name)
    .replace(/[-_]/g, " ")
    .replace(/^./, (first) => first.toUpperCase());
const hintOf = (spec) => spec.description?.replaceAll("`", "");

function part(spec, value, picks, definitions) {
  const item = spec.type === "array" && spec.items ? resolved(spec.items, definitions) : null;
  const options = optionsFor(item ?? spec, picks[spec.picks ?? item?.picks]);
  if (options) return item ? several(spec, value ?? [], options) : one(spec, value, options);
  if (spec.type === "boolean") return tick(spec, value);
  if (["integer", "number", "string"].includes(spec.type)) return scalar(spec, value);
  if (["integer", "number", "string"].includes(item?.type)) return lines(spec, value ?? [], item.type);
  if (spec.properties && !spec.nullable) {
    const inner = schemaForm(spec, value, picks, definitions);
    return { element: h("fieldset", {}, h("legend", {}, spec.title), inner.element), read: inner.read };
  }
  return json(spec, value);
}

function optionsFor(spec, offered) {
  if (spec.enum) return spec.enum.map((value) => ({ value, label: worded(value) }));
  return offered?.map(({ value, label, date }) => ({ label, value: spec.format === "date" ? date : value }));
}

function one(spec, value, options) {
  if (spec.nullable) options = [{ value: null, label: "Not set" }, ...options];
  else if (!options.some((option) => option.value === value)) options = [{ value, label: "Not set" }, ...options];
  const numbered = options.map(({ label, value }, index) => ({ label, value: value === undefined ? "" : index }));
  const control = select(numbered, { required: spec.needed });
  control.selectedIndex = Math.max(
    options.findIndex((option) => option.value === value),
    0,
  );
  return { element: field(spec.title, control, hintOf(spec)), read: () => options[control.selectedIndex].value };
}

function several(spec, values, options) {
  const boxes = options.map(({ value, label }) => check(label, { checked: values.includes(value) }));
  let last = null;
  function tickRange({ target, shiftKey }) {
    const at = boxes.findIndex((box) => box.control === target);
    if (at < 0) return;
    const between = shiftKey && last !== null ? boxes.slice(Math.min(at, last), Math.max(at, last)) : [];
    for (const box of [...between, boxes[at]]) box.control.checked = target.checked;
    last = at;
  }
  const hint = spec.description ? h("p", { class: "hint" }, hintOf(spec)) : null;
  return {
    element: h(
      "fieldset",
      { class: "field" },
      h("legend", {}, spec.title),
      h("div", { class: "picker", onclick: tickRange }, boxes),
      hint,
    ),
    read() {
      const ticked = options.filter((_, index) => boxes[index].control.checked).map(({ value }) => value);
      return ticked.length === 0 && spec.nullable ? null : ticked;
    },
  };
}

function tick(spec, value) {
  const box = check(spec.title, { checked: Boolean(value) });
  const hint = spec.description ? h("p", { class: "hint" }, hintOf(spec)) : null;
  return { element: h("div", { class: "field" }, box, hint), read: () => box.control.checked };
}

function scalar(spec, value) {
  const numeric = spec.type !== "string";
  const control = h("input", {
    type: numeric ? "number" : ["date", "time"].includes(spec.format) ? spec.format : "text",
    step: spec.type === "number" ? "any" : null,
    min: spec.minimum,
    max: spec.maximum,
    maxlength: spec.maxLength,
    required: spec.needed,
    placeholder: spec.nullable ? "Not set" : spec.default,
    value: value ?? "",
  });
  function read() {
    if (control.value === "") return spec.nullable ? null : undefined;
    return numeric ? control.valueAsNumber : control.value;
  }
  return { element: field(spec.title, control, hintOf(spec)), read };
}

function lines(spec, values, type) {
  const text = type === "string";
  const control = text
    ? h("textarea", { rows: 3, value: values.join("\n") })
    : h("input", { value: values.join(", ") });
  function read() {
    const entries = control.value
      .split(text ? "\n" : /[\s,;]+/)
      .map((entry) => entry.trim())
      .filter(Boolean);
    if (entries.length === 0 && spec.nullable) return null;
    // What is not a number goes as typed, so that the server's message can quote it.
    return entries.map((entry) => (text || Number.isNaN(Number(entry)) ? entry : Number(entry)));
  }
  const hint = `${hintOf(spec) ?? ""} ${text ? "One a line." : "Put commas between them."}`;
  return { element: field(spec.title, control, hint), read };
}

function json(spec, value) {
  const control = h("textarea", { rows: 2, spellcheck: "false", value: value == null ? "" : JSON.stringify(value) });
  function read() {
    try {
      return control.value.trim() ? JSON.parse(control.value) : undefined;
    } catch {
      throw new Error(`${spec.title}: this is not valid JSON.`);
    }
  }
  return { element: field(spec.title, control, `${hintOf(spec) ?? ""} Written as JSON.`), read };
}
