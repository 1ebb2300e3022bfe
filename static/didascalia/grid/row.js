// One credit as it is being typed. What it shows is laid in layers, the latest on top:
// what is stored, what was given (carried down or proposed), each finished edit that awaits the
// server's answer, and what is being typed now.

import { newId } from "../lib/ids.js";

const CARRIED = ["role", "role_label", "printed_role", "group"];

export class Row {
  /** The credit as the server last sent it. */
  stored = null;
  /** The stored credit from which the typing began: a save is checked against it. */
  base = null;
  given = {};
  finished = [];
  edits = {};
  /** "proposed" for a pasted row, "uncast" for a character that awaits a name. */
  proposal = "";
  problem = null;
  removed = false;
  /** Made between two others, so that Enter makes one more. */
  inserted = false;
  /** What was last sent for this row from this page. */
  lastSaved = null;
  /** What the server doubted in that, and the answer that it took. */
  question = null;

  constructor(values = {}) {
    Object.assign(this, { id: newId() }, values);
  }

  get values() {
    const layers = this.finished.map((layer) => layer.edits);
    return Object.assign({}, this.seen, this.given, ...layers, this.edits);
  }

  get seen() {
    return this.isUnsaved ? this.base : this.stored;
  }

  get isEdited() {
    return Object.keys(this.edits).length > 0;
  }

  get isUnsaved() {
    return this.isEdited || this.finished.length > 0 || Boolean(this.proposal) || this.removed;
  }

  get isBlank() {
    return !this.stored && !this.isUnsaved;
  }

  get isNew() {
    return !this.seen && !this.finished.length;
  }

  get state() {
    if (this.problem) return this.problem.conflict ? "conflict" : "refused";
    if (this.proposal) return this.proposal;
    if (this.isEdited) return "typing";
    if (this.finished.length) return "saving";
    return this.stored ? "saved" : "blank";
  }

  /** What the row below starts with. */
  get carried() {
    const { values } = this;
    const carried = Object.fromEntries(CARRIED.map((name) => [name, values[name] ?? ""]));
    return { ...carried, follows: Boolean(values.follows ?? this.lastSaved?.follows) };
  }

  /** Note the stored credit on which typing begins. Call it before the row is changed. */
  rememberBase() {
    this.base = this.seen;
  }

  edit(values) {
    this.rememberBase();
    Object.assign(this.edits, values);
    this.question = null;
    if (!this.problem?.conflict) this.problem = null;
  }

  /** The edits in which a field was last typed, unless they have already been sent. */
  unsentLayer(field) {
    const unsent = this.finished.filter((layer) => !layer.body).map((layer) => layer.edits);
    return [...unsent, this.edits].findLast((edits) => field in edits);
  }

  finish() {
    this.finished.push({ edits: this.edits });
    Object.assign(this, { edits: {}, proposal: "", problem: null });
  }

  /** What to send for the oldest finished edit. It never changes, so a retry is a repeat. */
  body() {
    const [layer] = this.finished;
    return (layer.body ??= { ...this.base, ...this.given, ...layer.edits, id: this.id });
  }

  accepted(question) {
    this.question = question;
    this.lastSaved = this.finished.shift().body;
    Object.assign(this, { base: this.stored, given: {} });
  }

  /** Give a refused edit back to the typist, or to the correction that already follows it. */
  refused(problem) {
    const { edits, body } = this.finished.shift();
    const next = this.finished[0] ?? this;
    // The id keeps the row unsaved even where nothing was typed over a proposal.
    next.edits = { id: body.id, ...edits, ...next.edits };
    if (next === this) this.problem = problem;
  }

  revert() {
    Object.assign(this, { given: {}, edits: {}, proposal: "", problem: null });
  }

  toJSON() {
    const { id, base, given, finished, edits, proposal, problem, removed } = this;
    return { id, base, given, finished, edits, offer: proposal, problem, removed };
  }

  /** The properties of a row that was kept as a draft, where `proposal` has the name `offer`. */
  static fromJSON({ offer, ...values }) {
    return { ...values, proposal: offer };
  }
}
