// What the plan page knows, and how it keeps up with the server. Every part of the page draws from here.

import { api } from "../ui/api.js";
import { betweenPresses } from "../ui/presses.js";
import { follow } from "../ui/socket.js";
import { toast } from "../ui/toast.js";
import { Draft, placeKey } from "./draft.js";

const NOTHING = Object.freeze([]);
const RETRY_MS = 3000;

export class PlanState extends EventTarget {
  plan = null;
  /** The view of the newest version. */
  head = null;
  /** The view that the ticked moves and the edits would give, or null if there are neither. */
  preview = null;
  /** `{ from, to, changes }` while the planner looks at earlier versions. `from` and `to` are views. */
  comparison = null;
  choice = 0;
  unticked = new Set();
  progress = null;
  notice = null;
  connection = "connecting";
  /** Whether the score shown is behind the ticks and edits. */
  scoring = false;

  #syncing = null;
  #planIsOld = true;
  #scored = null;
  #lastGoodEdits = null;

  constructor({ id, user }) {
    super();
    Object.assign(this, { id, user, path: `plans/${id}/`, draft: new Draft(`edits ${user} ${id}`) });
  }

  /** "change" follows any change of state, and "event" brings each event of the plan's log. */
  on(type, listener) {
    this.addEventListener(type, ({ detail }) => listener(detail));
  }

  emit(type, detail) {
    this.dispatchEvent(new CustomEvent(type, { detail }));
  }

  #announce = betweenPresses(() => this.emit("change"));

  set(fields) {
    Object.assign(this, fields);
    this.#announce();
  }

  get edits() {
    return this.draft.edits;
  }

  /** The proposed step as it is with the selected choice taken, or null. */
  get proposal() {
    const { step } = this.plan;
    const taken = step?.choices[this.choice];
    if (!taken) return step;
    return {
      ...step,
      moves: taken.moves,
      after: taken.after,
      finished: taken.finished,
      facts: { ...step.facts, ...taken.facts },
    };
  }

  get ticked() {
    return [...(this.proposal?.moves.keys() ?? [])].filter((index) => !this.unticked.has(index));
  }

  /** The view on show. */
  get view() {
    return this.comparison?.to ?? this.preview ?? this.head;
  }

  /** The view that `changes` start from. */
  get base() {
    return this.comparison?.from ?? this.head;
  }

  get changes() {
    return (this.comparison ?? this.preview)?.changes ?? NOTHING;
  }

  listen() {
    follow(`/ws/plans/${this.id}/?progress=1`, this.plan.seq, {
      onEvent: (event) => {
        this.emit("event", event);
        if (event.seq > this.plan.seq) this.refresh();
      },
      onTick: (progress) => progress.type === "progress" && this.set({ progress }),
      onState: (connection) => {
        // A refused handshake looks like any other failure, so ask the API, which can say that a sign-in has ended.
        if (connection === "reconnecting") this.refresh();
        this.set({ connection });
      },
    });
  }

  /** Reads the plan again. Resolves once the page shows it. */
  refresh() {
    this.#planIsOld = true;
    return this.#sync();
  }

  /** Call it after changing ticks or edits. */
  rescore() {
    this.set({ scoring: true });
    return this.#sync();
  }

  /** One request at a time, always for the newest state: a burst of events or keys costs two requests. */
  #sync() {
    this.#syncing ??= (async () => {
      try {
        do await this.#catchUp();
        while (this.#planIsOld || this.#scored !== JSON.stringify(this.#trial(this.plan)));
      } catch (error) {
        this.#failed(error);
      } finally {
        this.#syncing = null;
      }
    })();
    return this.#syncing;
  }

  #failed(error) {
    if (!this.plan || error.status === undefined) throw error;
    if ([403, 404].includes(error.status)) return this.set({ connection: "refused" });
    if (error.code !== "offline") toast(error.message, "error");
    if (this.connection === "live") setTimeout(() => this.refresh(), RETRY_MS);
    this.#planIsOld = true;
  }

  async #catchUp() {
    const reread = this.#planIsOld;
    this.#planIsOld = false;
    const plan = await (reread ? api.get(this.path) : this.plan);
    const sameStep = plan.step?.id === this.plan?.step?.id;
    const trial = this.#trial(plan);
    const [head, preview] = await Promise.all([
      plan.version === this.head?.version ? this.head : api.get(`${this.path}versions/${plan.version}/`),
      JSON.stringify(trial) === this.#scored ? this.preview : trial && this.#score(trial),
    ]);
    this.#scored = JSON.stringify(trial);
    if (!trial) this.#lastGoodEdits = { edits: [], version: plan.version };
    if (!sameStep) Object.assign(this, { choice: 0, unticked: new Set() });
    if (reread) this.progress = plan.run?.progress;
    this.set({ plan, head, preview, scoring: this.#scored !== JSON.stringify(this.#trial(plan)) });
  }

  /** What to ask `score/`, or null. While running on, a step is gone before it could be read, so none is previewed. */
  #trial({ step, version, run }) {
    const own = { version, changes: this.edits };
    if (!step || run.automatic) return this.edits.length ? own : null;
    if (step.id !== this.plan?.step?.id) return { ...own, step: step.id, choice: 0, moves: null };
    return { ...own, step: step.id, choice: this.choice, moves: this.unticked.size ? this.ticked : null };
  }

  async #score(trial) {
    try {
      const preview = await api.post(`${this.path}score/`, trial);
      this.#lastGoodEdits = { edits: trial.changes, version: trial.version };
      return preview;
    } catch (error) {
      if (error.code !== "invalid") throw error;
      if (
        this.#lastGoodEdits?.version === trial.version &&
        JSON.stringify(this.#lastGoodEdits.edits) !== JSON.stringify(trial.changes)
      ) {
        this.draft.takeBack(this.#lastGoodEdits.edits);
        toast(error.answer.cause ?? error.message, "error");
        return this.preview;
      }
      this.notice = `Your unsaved edits no longer fit the plan. ${error.answer.cause ?? error.message}`;
      return null;
    }
  }

  /** Adds changes, each `{ row, column, after, pinned }`, to the unsaved edits. */
  edit(changes) {
    if (this.comparison || changes.length === 0) return;
    this.draft.add(changes);
    this.rescore();
  }

  /** Takes back the unsaved edits of some cells, each `[row, column]`, or else all of them. */
  discard(cells) {
    const gone = new Set(cells?.map((cell) => placeKey(...cell)));
    this.draft.replace(cells ? this.edits.filter(({ row, column }) => !gone.has(placeKey(row, column))) : []);
    this.rescore();
  }

  undo() {
    if (this.comparison) return;
    this.draft.undo();
    this.rescore();
  }

  redo() {
    if (this.comparison) return;
    this.draft.redo();
    this.rescore();
  }

  tick(indices, ticked) {
    this.unticked = new Set(this.unticked);
    for (const index of indices) ticked ? this.unticked.delete(index) : this.unticked.add(index);
    this.rescore();
  }

  choose(choice) {
    Object.assign(this, { choice, unticked: new Set() });
    this.rescore();
  }

  async compare(first, second) {
    const view = (version) => api.get(`${this.path}versions/${version}/`);
    const difference = api.get(`${this.path}difference/?from=${first}&to=${second}`);
    const [from, to, { changes, problem_changed }] = await Promise.all([view(first), view(second), difference]);
    this.set({ comparison: { from, to, changes, problemChanged: problem_changed } });
  }
}
