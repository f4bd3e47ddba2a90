import { h } from "./dom.js";

const MOST_AT_ONCE = 3;

/** A passing message. Anything that the user must act on belongs in a notice or a dialog. */
export function toast(text, tone = "") {
  const shelf = document.getElementById("toasts");
  const element = h("p", { class: ["toast", tone] }, text);
  shelf.append(element);
  if (shelf.children.length > MOST_AT_ONCE) shelf.firstChild.remove();
  setTimeout(() => element.remove(), tone === "error" ? 9000 : 4000);
}

/** Wraps a handler so that its failure is shown. */
export function reporting(handler) {
  return async (...given) => {
    try {
      return await handler(...given);
    } catch (error) {
      toast(error.message, "error");
      if (error.status === undefined) console.error(error);
    }
  };
}
