// Breaking a hard rule by hand, which takes a reason.

import { field, notice } from "../ui/components.js";
import { formDialog } from "../ui/dialog.js";
import { h } from "../ui/dom.js";

const MOST_SHOWN = 8;

export const reasonField = (label, hint, required) =>
  field(label, h("textarea", { name: "reason", rows: 2, maxlength: 1000, required }), hint);

/** Calls `send(reason)` without a reason, and again with one if the server asks for it. */
export async function sendWithReason(action, send) {
  try {
    await send("");
  } catch (error) {
    if (error.code !== "reason_required") throw error;
    const { breaks } = error.answer;
    const sentences = breaks.slice(0, MOST_SHOWN).map(({ sentence }) => h("p", {}, sentence));
    await formDialog({
      title: breaks.length === 1 ? "This breaks a hard rule" : "This breaks hard rules",
      action,
      body: [
        notice("warning", sentences, breaks.length > MOST_SHOWN && `And ${breaks.length - MOST_SHOWN} more.`),
        reasonField("Reason", "It is kept with this version, under your name.", true),
      ],
      submit: (form) => send(form.get("reason")),
    });
  }
}
