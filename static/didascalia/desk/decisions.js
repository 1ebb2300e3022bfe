// The review's decisions: those that the server keeps for everyone, and those not yet sent.
//
// A decision is sent with the values that it may replace (`seen`). If the server has another, it
// keeps that one, and the archivist is asked which should stay.

import { TabDraft } from "../lib/drafts.js";
import { settings } from "./api.js";

const idOf = ({ kind, key }) => `${kind} ${key}`;
const byId = (decisions) => new Map(decisions.map((decision) => [idOf(decision), decision]));

/** The decision that takes back one that has just been made. */
export const reverseOf = ({ kind, key, value, seen }) => ({ kind, key, value: seen[0], seen: [value] });

export class Decisions {
  #stored = byId(settings.decisions);
  #unsent = new Map();
  #conflicts = new Map();
  #draft = new TabDraft(`didascalia:desk:${settings.user}:decisions:${settings.programme}:`);

  /** Take over what closed tabs had not sent. */
  restore() {
    return this.#draft.restoreAbandoned((decisions) => this.add(decisions));
  }

  get(kind, key) {
    const id = idOf({ kind, key });
    return (this.#unsent.get(id) ?? this.#stored.get(id))?.value ?? null;
  }

  /** The colleague who made it, if it was one. */
  author(kind, key) {
    const id = idOf({ kind, key });
    return this.#unsent.has(id) ? undefined : this.#stored.get(id)?.by;
  }

  /** A decision that replaces the value `seen`, by default the one that is shown now. */
  make(kind, key, value, seen = this.get(kind, key)) {
    return { kind, key, value, seen: [seen] };
  }

  /** Show decisions at once, and hold them until they are sent. Return whether the browser kept them. */
  add(decisions) {
    for (const decision of decisions) {
      const seen = [...(this.#unsent.get(idOf(decision))?.seen ?? []), ...decision.seen];
      this.#unsent.set(idOf(decision), { ...decision, seen });
      this.#conflicts.delete(idOf(decision));
    }
    return this.#saveDraft();
  }

  /** A reader may try another year, but stores nothing. */
  get unsent() {
    return settings.mayEdit ? [...this.#unsent.values()] : [];
  }

  /** One's own decisions that a colleague's came before. */
  get conflicts() {
    return [...this.#conflicts.values()];
  }

  /** Take the server's reply to a request that carried these of the unsent decisions. */
  receive({ decisions, conflicts = [] }, sent = []) {
    if (!decisions) return;
    this.#stored = byId(decisions);
    for (const decision of sent) {
      if (this.#unsent.get(idOf(decision)) === decision) this.#unsent.delete(idOf(decision));
    }
    for (const decision of conflicts) this.#conflicts.set(idOf(decision), decision);
    this.#saveDraft();
  }

  resolveConflicts({ keepMine }) {
    const mine = keepMine ? this.conflicts : [];
    this.#conflicts.clear();
    this.add(mine.map(({ kind, key, value }) => this.make(kind, key, value)));
  }

  #saveDraft() {
    const held = [...this.conflicts, ...this.unsent];
    return this.#draft.set(held.length ? held : null);
  }
}
