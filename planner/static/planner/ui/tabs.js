import { centre, h, newId } from "./dom.js";
import { reporting } from "./toast.js";

/** Tabs whose panels are filled when they are first opened. */
export class Tabs {
  #tabs = new Map();
  #list;
  #onOpen;
  current = null;

  constructor(element, label, onOpen = () => {}) {
    this.element = element;
    this.#onOpen = onOpen;
    this.#list = h("div", {
      class: "tabs",
      role: "tablist",
      "aria-label": label,
      onkeydown: (event) => this.#onKey(event),
    });
    element.append(this.#list);
  }

  /** `tab` is `{ id, title, mount(panel) }`. Gives the tab's button. */
  add(tab) {
    const id = newId();
    const attributes = {
      type: "button",
      role: "tab",
      id,
      tabindex: -1,
      "aria-selected": false,
      "aria-controls": `${id}-panel`,
    };
    const handle = h("button", { ...attributes, onclick: reporting(() => this.open(tab.id)) }, tab.title);
    const panel = h("div", { role: "tabpanel", id: `${id}-panel`, "aria-labelledby": id, tabindex: 0, hidden: true });
    this.#tabs.set(tab.id, { tab, handle, panel });
    this.#list.append(handle);
    this.element.append(panel);
    return handle;
  }

  has(id) {
    return this.#tabs.has(id);
  }

  async open(id) {
    const chosen = this.#tabs.get(id);
    for (const each of this.#tabs.values()) {
      each.handle.ariaSelected = each === chosen;
      each.handle.tabIndex = each === chosen ? 0 : -1;
      each.panel.hidden = each !== chosen;
    }
    this.current = id;
    centre(chosen.handle);
    this.#onOpen(chosen.tab);
    await (chosen.mounted ??= Promise.resolve(chosen.tab.mount(chosen.panel)));
  }

  #onKey(event) {
    const handles = [...this.#list.children];
    const at = handles.indexOf(event.target);
    const to = { ArrowRight: at + 1, ArrowLeft: at - 1, Home: 0, End: -1 }[event.key];
    if (to === undefined) return;
    event.preventDefault();
    const handle = handles.at(to % handles.length);
    handle.focus();
    handle.click();
  }
}
