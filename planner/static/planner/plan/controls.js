// The buttons under the step. They are only shown and hidden, never rebuilt, so that a click cannot miss.

import { api } from "../ui/api.js";
import { button, check } from "../ui/components.js";
import { h } from "../ui/dom.js";
import { approve, reject, saveEdits } from "./decisions.js";

export function controls(page, picker) {
  let busy = false;
  const rejectRest = check("Reject the unticked moves", { name: "rest" });
  const tell = (run, verb) => run && page.write(() => api.post(`runs/${run.id}/${verb}/`));

  function control(name, label, icon, act, look) {
    async function run({ detail: clicks }) {
      // The second click of a double click would land on whichever button has taken the place of the first.
      if (element.ariaDisabled === "true" || clicks > 1) return;
      busy = true;
      draw();
      try {
        await act();
      } finally {
        busy = false;
        draw();
      }
    }
    const element = button(label, run, { icon, look, "data-control": name });
    return [name, element];
  }

  const buttons = Object.fromEntries([
    control(
      "approve",
      "Approve",
      "check",
      () => approve(page, rejectRest.control.checked ? "reject" : "keep"),
      "primary",
    ),
    control("save", "Save edits", "check", () => saveEdits(page), "primary"),
    control("next", "Next step", "next", async () => tell(await picker.readyRun(), "next"), "primary"),
    control("reject", "Reject", null, () => reject(page)),
    control("runOn", "Run on", "play", async () => tell(await picker.readyRun(), "run-on")),
    control("pause", "Pause", "pause", () => tell(page.plan.run, "pause")),
    control("cancel", "Cancel", "stop", () => tell(page.plan.run, "cancel")),
  ]);
  const element = h("div", { class: "panel-foot" }, rejectRest, Object.values(buttons));

  function draw() {
    const { run, step } = page.plan;
    const running = Boolean(run?.automatic);
    const working = running || run?.status === "working";
    const deciding = Boolean(step) && !working;
    const edited = page.edits.length > 0;
    const partly = deciding && page.unticked.size > 0;
    const shown = {
      approve: deciding,
      save: edited && !deciding,
      next: !working && !edited && (!deciding || !picker.run),
      reject: deciding,
      runOn: !working && !edited && !partly && !(deciding && (step.offer || page.choice > 0 || !picker.run)),
      pause: running,
      cancel: working,
    };
    const focused = element.contains(document.activeElement) ? document.activeElement : null;
    for (const [name, each] of Object.entries(buttons)) {
      each.hidden = !shown[name];
      each.ariaDisabled = busy || (name === "approve" && partly && !page.ticked.length && !edited);
    }
    rejectRest.hidden = !partly;
    if (!partly) rejectRest.control.checked = false;
    const some = partly ? ` ${page.ticked.length} of ${page.proposal.moves.length}` : "";
    buttons.approve.lastChild.textContent = `Approve${some}${edited ? " with edits" : ""}`;
    buttons.next.lastChild.textContent = deciding
      ? "Switch method"
      : picker.run?.status === "finished"
        ? "Start a new run"
        : "Next step";
    buttons.next.classList.toggle("primary", !deciding);
    // Focus goes to the step rather than to another button, where a second Enter would decide something unread.
    if (focused?.hidden) element.parentElement.querySelector(".panel-body").focus({ preventScroll: true });
  }

  page.on("change", draw);
  return element;
}
