import { button } from "./components.js";
import { h, newId } from "./dom.js";

/** Shows `body` in a modal dialog, and gives the element, which has `close()` and a "close" event. */
export function showDialog({ title, body, wide }) {
  return open(title, wide, h("div", { class: "dialog-body stack", tabindex: 0 }, body));
}

/**
 * A form in a dialog. If `submit(formData)` throws, the message is shown in place and what was typed stays.
 * Resolves to what `submit` gave (true for nothing), or to null if the user backed out.
 */
export function formDialog({ title, body, action = "Save", submit = () => {}, wide }) {
  let result = null;
  const error = h("p", { class: "notice error dialog-error", role: "alert", hidden: true });
  const send = h("button", { class: "button primary" }, action);
  const form = h(
    "form",
    { onsubmit },
    h("div", { class: "dialog-body stack" }, body),
    error,
    h(
      "div",
      { class: "dialog-foot row end" },
      button("Cancel", () => dialog.close()),
      send,
    ),
  );
  // A browser cannot point at a faulty field that is folded away.
  form.addEventListener("invalid", ({ target }) => target.closest("details")?.setAttribute("open", ""), true);
  const dialog = open(title, wide, form);
  (form.querySelector("input, select, textarea") ?? send).focus();

  async function onsubmit(event) {
    event.preventDefault();
    if (send.ariaDisabled) return;
    send.ariaDisabled = "true";
    error.hidden = true;
    try {
      result = (await submit(new FormData(form))) ?? true;
      dialog.close();
    } catch (failure) {
      Object.assign(error, { textContent: failure.message, hidden: false });
    }
    send.ariaDisabled = null;
  }

  return new Promise((resolve) => dialog.addEventListener("close", () => resolve(result)));
}

function open(title, wide, content) {
  const id = newId();
  const dialog = h(
    "dialog",
    { class: ["dialog", wide && "wide"], "aria-labelledby": id, onclose: () => dialog.remove() },
    h(
      "div",
      { class: "dialog-head" },
      h("h2", { id }, title),
      button("Close", () => dialog.close(), { look: "quiet small square", icon: "close" }),
    ),
    content,
  );
  document.body.append(dialog);
  dialog.showModal();
  return dialog;
}
