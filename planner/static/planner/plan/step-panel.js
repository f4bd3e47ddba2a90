// The panel beside the plan: what the method proposes and why, how far it is, or why it has stopped.

import { badge, button, figures, longList, notice, table } from "../ui/components.js";
import { fill, h, whenChanged } from "../ui/dom.js";
import { counted } from "../ui/words.js";
import { controls } from "./controls.js";
import { restore } from "./decisions.js";
import { placeKey } from "./draft.js";
import { MethodPicker } from "./method-picker.js";
import { changeList, choiceList, moveList } from "./moves.js";
import { boundInWords, costsByRule, scoreChange } from "./scores.js";

const ENDINGS = {
  done: ["Finished", "success"],
  optimal: ["Proved the best possible", "success"],
  stalled: ["No further gain found", ""],
  limit: ["Stopped at its limit", ""],
  impossible: ["No solution exists", "warning"],
  undecided: ["Left undecided", "warning"],
};

export function mountStepPanel(page, element) {
  const picker = new MethodPicker(page);
  const [intro, choices, edits, score, moves, facts] = Array.from({ length: 6 }, () =>
    h("div", { class: "stack tight" }),
  );
  const [progressText, progressBar] = [h("p", { class: "muted small" }), h("progress", { "aria-label": "Progress" })];
  const announcer = h("p", { class: "visually-hidden", role: "status" });
  const body = h(
    "div",
    { class: "panel-body stack", tabindex: 0, role: "group", "aria-label": "This step" },
    intro,
    choices,
    edits,
    score,
    moves,
    facts,
  );
  fill(element, picker.element, body, controls(page, picker), announcer);
  let list = null;

  const drawIntro = whenChanged((status, stepId) => {
    const { run, step } = page.plan;
    const title = status === "running" ? "Running on" : "Working out the next step";
    if (stepId) fill(intro, stepHeading(step));
    else if (status === "working" || status === "running")
      fill(intro, h("h2", {}, title), progressBar, progressText, status === "running" && lastVersion(page));
    else if (status === "failed") fill(intro, notice("error", h("h2", {}, "This step failed"), h("p", {}, run.error)));
    else if (status === "finished") fill(intro, ending(run.finished), lastVersion(page));
    else
      fill(
        intro,
        !page.edits.length && (page.head.version > 1 && picker.run ? lastVersion(page) : welcome(picker.method)),
      );
    announcer.textContent = intro.querySelector("h2")?.textContent ?? "";
    body.scrollTop = 0;
  });
  const drawChoices = whenChanged((stepId) =>
    fill(choices, stepId && page.plan.step.choices.length > 0 && choiceList(page, page.plan.step)),
  );
  const drawMoves = whenChanged((stepId) => {
    const proposal = stepId && page.proposal;
    list = proposal?.moves.length ? moveList(page, proposal) : null;
    page.highlight([]);
    fill(moves, list?.element);
    fill(
      facts,
      proposal && [factsOf(proposal.facts), proposal.finished && ending(proposal.finished, "After this step")],
    );
  });
  const drawEdits = whenChanged((own) => fill(edits, own.length > 0 && ownEdits(page)));
  const drawScore = whenChanged((preview, stepId) => {
    const bound = stepId && page.plan.step.bound;
    const sentence = bound != null && boundInWords(bound, (preview ?? page.head).score, page.kind.noun ?? "plan");
    fill(
      score,
      !preview && costsByRule(page.head),
      preview?.changes.length > 0 && scoreChange(preview.before, preview, page.kind.penalty),
      sentence && h("p", { class: "notice small" }, sentence),
    );
  });

  page.on("notes", () => list?.drawNotes());
  page.on("change", () => {
    const { run, step, version } = page.plan;
    const status = run?.automatic ? "running" : run?.status === "working" ? "working" : picker.run?.status;
    const stepId = status === "running" ? undefined : step?.id;
    element.hidden = Boolean(page.comparison);
    element.dataset.status = stepId ? "proposed" : (status ?? "idle");
    drawIntro(status, stepId, version, picker.method, !stepId && page.edits.length > 0);
    drawChoices(stepId);
    drawMoves(stepId, page.choice);
    drawEdits(page.edits, page.preview);
    drawScore(page.preview, stepId, page.head);
    list?.drawTicks();
    // A picture can select a choice too.
    choices.querySelectorAll("[name=choice]").forEach((radio, index) => (radio.checked = index === page.choice));
    progressText.textContent = page.progress?.text ?? "Starting…";
    if (page.progress?.fraction == null) progressBar.removeAttribute("value");
    else progressBar.value = page.progress.fraction;
  });
}

function welcome(method) {
  return [
    h("p", {}, method.summary),
    h("p", { class: "notice small" }, "Each step comes with its reasons, and nothing changes until you approve it."),
  ];
}

function lastVersion(page) {
  const { version, title, actor } = page.head;
  const back = button(`Back to version ${version - 1}`, () => restore(page, version - 1), {
    look: "small",
    icon: "undo",
  });
  return h(
    "div",
    { class: "option last-version" },
    h("h3", { class: "eyebrow" }, `Version ${version}, by ${actor}`),
    h("p", {}, title),
    version > 1 && !page.plan.run.automatic && h("p", {}, back),
  );
}

function stepHeading(step) {
  return [
    h("p", {}, step.offer ? badge("Offer: taken only if you approve it", "warn") : badge("Proposed step", "proposed")),
    h("h2", {}, step.title),
    step.summary ? h("p", { class: "muted small" }, step.summary) : null,
  ];
}

function ownEdits(page) {
  const scored = new Map(page.changes.map((change) => [placeKey(change.row, change.column), change]));
  const changes = page.edits.map(
    (edit) => scored.get(placeKey(edit.row, edit.column)) ?? { ...edit, before: edit.after },
  );
  const breaks = page.preview?.breaks ?? [];
  return [
    h(
      "div",
      { class: "row spread" },
      h("h3", { class: "eyebrow" }, counted(changes.length, "unsaved edit")),
      h(
        "span",
        { class: "row tight" },
        button("Undo", () => page.undo(), { look: "quiet small", icon: "undo", disabled: !page.draft.canUndo }),
        button("Discard", () => page.discard(), { look: "quiet small" }),
      ),
    ),
    changeList(page, changes, 6),
    breaks.length > 0 &&
      notice(
        "error small",
        h("strong", {}, "Saving this needs a reason"),
        sentences(breaks.map(({ sentence }) => sentence)),
      ),
  ];
}

function factsOf({ figures: named = {}, tables = [] }) {
  const pairs = Object.entries(named);
  return [pairs.length > 0 && figures(pairs), tables.map((each) => table(each))];
}

function ending({ cause, reason, details }, when) {
  const [title, tone] = ENDINGS[cause];
  const heading = when ? h("h3", {}, `${when}: ${title.toLowerCase()}`) : h("h2", {}, title);
  return notice(`${tone} stack tight`, heading, h("p", {}, reason), details.length > 0 && sentences(details));
}

const sentences = (all) => longList(all, (sentence) => h("li", {}, sentence), { first: 5, look: "sentences small" });
