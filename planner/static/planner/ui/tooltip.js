// One tooltip for the whole page.

import { fill, h, placeNear } from "./dom.js";

const element = h("div", { class: "tooltip", role: "tooltip", id: "tooltip", hidden: true });

export function showTooltip(anchor, title, lines = []) {
  if (!element.isConnected) document.querySelector("main").append(element);
  fill(
    element,
    h("strong", {}, title),
    lines.map((line) => h("p", {}, line)),
  );
  element.hidden = false;
  placeNear(element, anchor.getBoundingClientRect());
}

export function hideTooltip() {
  element.hidden = true;
}

addEventListener("keydown", ({ key }) => key === "Escape" && hideTooltip());
