// The planner's unsaved edits. They outlive a reload, and whatever somebody else does to the plan meanwhile.

export const placeKey = (row, column) => `${column} ${row}`;

export class Draft {
  #storageKey;
  #past = [];
  #future = [];

  constructor(storageKey) {
    this.#storageKey = storageKey;
    this.edits = JSON.parse(sessionStorage.getItem(storageKey) ?? "[]");
  }

  get canUndo() {
    return this.#past.length > 0;
  }

  get canRedo() {
    return this.#future.length > 0;
  }

  /** A later edit of a cell adds to the earlier one, so that setting a cell and pinning it are one change. */
  add(changes) {
    const byPlace = new Map(this.edits.map((edit) => [placeKey(edit.row, edit.column), edit]));
    for (const change of changes) {
      const key = placeKey(change.row, change.column);
      byPlace.set(key, { ...byPlace.get(key), ...change });
    }
    this.replace([...byPlace.values()]);
  }

  replace(edits) {
    this.#past.push(this.edits);
    this.#future = [];
    this.#store(edits);
  }

  undo() {
    if (!this.canUndo) return;
    this.#future.push(this.edits);
    this.#store(this.#past.pop());
  }

  redo() {
    if (!this.canRedo) return;
    this.#past.push(this.edits);
    this.#store(this.#future.pop());
  }

  /** Goes back to edits that the server took, and leaves nothing of the later ones to undo into. */
  takeBack(edits) {
    this.#past.length = Math.max(this.#past.lastIndexOf(edits), 0);
    this.#store(edits);
  }

  /** Drops the edits that are now in the plan, and keeps any that were made while those were on their way. */
  forget(saved) {
    const gone = new Set(saved);
    this.#past = [];
    this.#future = [];
    this.#store(this.edits.filter((edit) => !gone.has(edit)));
  }

  #store(edits) {
    this.edits = edits;
    try {
      sessionStorage.setItem(this.#storageKey, JSON.stringify(edits));
    } catch {
      // Past the browser's quota the edits last only until a reload.
    }
  }
}
