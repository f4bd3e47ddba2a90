import { button } from "./components.js";
import { h, icon, placeNear } from "./dom.js";
import { reporting } from "./toast.js";

/** Opens a menu by an element. An item is `{ label, run or href, hint, mark }`, and null is a dividing line. */
export function showMenu(anchor, items, label) {
  const opener = document.activeElement;
  const menu = h(
    "div",
    { class: "menu", role: "menu", "aria-label": label, popover: "auto", onkeydown },
    items.map(entry),
  );
  const entries = [...menu.querySelectorAll("[role=menuitem]")];
  menu.addEventListener("toggle", ({ newState }) => newState === "closed" && menu.remove());
  (anchor.closest("dialog, main") ?? document.body).append(menu);
  menu.showPopover();
  placeNear(menu, anchor.getBoundingClientRect());
  entries[0].focus();

  function close() {
    menu.hidePopover();
    opener.focus({ preventScroll: true });
  }

  function entry(item) {
    if (!item) return h("hr");
    const onclick = reporting(() => {
      close();
      return item.run?.();
    });
    const hint = item.hint ? h("span", { class: "hint" }, item.hint) : null;
    return h(
      item.href ? "a" : "button",
      { role: "menuitem", tabindex: -1, href: item.href, onclick },
      item.mark,
      item.label,
      hint,
    );
  }

  function onkeydown(event) {
    const at = entries.indexOf(document.activeElement);
    const to = { ArrowDown: at + 1, ArrowUp: at - 1, Home: 0, End: -1 }[event.key];
    if (to !== undefined) entries.at(to % entries.length).focus();
    else if (event.key === "Escape" || event.key === "Tab") close();
    else return;
    event.preventDefault();
  }
}

/** `items()` is asked each time that the menu opens. */
export function menuButton(label, items, options) {
  const element = button(label, () => showMenu(element, items(), label), { ...options, "aria-haspopup": "menu" });
  element.append(icon("down"));
  return element;
}
