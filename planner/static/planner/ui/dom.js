// Building elements. Strings only ever become text nodes, so users' text stays text.

const SVG = "http://www.w3.org/2000/svg";
const PROPERTIES = new Set(["value", "checked", "selected", "indeterminate"]);
let lastId = 0;

/** `h("p", { class: "muted", onclick }, "text", child)`. Null and false are left out, as attributes and children. */
export const h = (tag, attributes, ...children) => build(document.createElement(tag), attributes, children);
export const svg = (tag, attributes, ...children) => build(document.createElementNS(SVG, tag), attributes, children);
export const icon = (name) => h("span", { class: `icon icon-${name}` });
export const newId = () => `id-${++lastId}`;

/** Replaces an element's children. */
export function fill(element, ...children) {
  element.replaceChildren(...children.flat(Infinity).filter((child) => child != null && child !== false));
  return element;
}

function build(element, attributes, children) {
  fill(element, children);
  for (const [name, value] of Object.entries(attributes ?? {})) {
    if (value == null) continue;
    if (name.startsWith("on")) element.addEventListener(name.slice(2), value);
    else if (name === "style") Object.entries(value).forEach((entry) => element.style.setProperty(...entry));
    else if (name === "class") element.setAttribute(name, [value].flat().filter(Boolean).join(" "));
    else if (PROPERTIES.has(name)) element[name] = value;
    else if (name.startsWith("aria-")) element.setAttribute(name, value);
    else if (value !== false) element.setAttribute(name, value === true ? "" : value);
  }
  return element;
}

/** Gives a function that calls `draw` only when its arguments differ from last time, which keeps focus and scroll. */
export function whenChanged(draw) {
  let last;
  return (...now) => {
    if (last && now.every((value, index) => value === last[index])) return;
    last = now;
    draw(...now);
  };
}

/** Puts a floating element under a rectangle, or above it where there is no room. */
export function placeNear(element, { left, top, bottom }) {
  const { width, height } = element.getBoundingClientRect();
  const y = bottom + height + 14 > innerHeight ? top - height - 6 : bottom + 6;
  element.style.left = `${Math.max(8, Math.min(left, document.documentElement.clientWidth - width - 8))}px`;
  element.style.top = `${Math.max(8, y)}px`;
}

/** Scrolls a strip sideways so that `item` is in its middle, without moving the page. */
export function centre(item) {
  const strip = item.parentElement;
  const [inner, outer] = [item.getBoundingClientRect(), strip.getBoundingClientRect()];
  strip.scrollLeft += inner.left + inner.width / 2 - (outer.left + outer.width / 2);
}
