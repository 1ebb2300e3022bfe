// The review: asks for proposals, holds the archivist's decisions, and sends those to accept.
//
// Requests go one at a time, in order. Decisions show at once, so the keys never wait for them.

import { byId, fill } from "../lib/dom.js";
import { Correction, draftName } from "./correction.js";
import { Destination } from "./destination.js";
import { ProposalList } from "./proposal-list.js";
import { callApi, drafts, settings } from "./api.js";

const KEY = `review:${settings.programme}`;
const RETRY = 3000;
const UNDO_STEPS = 200;

export class Review {
  proposals = [];
  list = new ProposalList(this);
  #desk;
  #kept = { rejected: {}, additions: {}, corrections: {}, answers: {}, steps: [], ...drafts.get(KEY) };
  #pending = new Set();
  #queue = Promise.resolve();
  #isAsking = false;
  #batch = null;
  #correction = null;

  /** `desk` gives `scope()` and `saved()`, and takes `mark({reveal})` and `showProposals(offset)`. */
  constructor(desk, production) {
    this.#desk = desk;
    this.destination = new Destination(production, this.#kept, {
      changed: () => this.refresh(),
      save: () => drafts.set(KEY, this.#kept),
    });
    byId("accept-all").addEventListener("click", () => this.acceptAll());
    byId("accept-sure").addEventListener("click", () => this.acceptAll({ onlySure: true }));
    byId("reject-all").addEventListener("click", () => this.#reject(this.proposals));
    byId("undo").addEventListener("click", () => this.undo());
  }

  stateOf({ key, state }) {
    if (this.#pending.has(key)) return "pending";
    return state !== "recorded" && this.#kept.rejected[key] ? "rejected" : state;
  }

  isOpen(proposal) {
    return !["pending", "rejected", "recorded"].includes(this.stateOf(proposal));
  }

  follow() {
    this.#desk.mark({ reveal: true });
  }

  refresh() {
    if (this.#isAsking) return this.#queue;
    this.#isAsking = true;
    return this.#enqueue(async () => {
      this.#isAsking = false;
      const reply = await this.#send("review", this.#desk.scope());
      if (reply.failure) setTimeout(() => this.refresh(), RETRY);
      else if (reply.error || byId("outcome").dataset.about === "reading") {
        this.showMessage(reply.error ?? "", { failed: reply.error, about: "reading" });
      }
    });
  }

  decide(decision, proposal, choice) {
    const state = this.stateOf(proposal);
    if (!settings.mayEdit) return;
    if (state === "rejected") this.#restore(this.#withParts(proposal).map(({ key }) => key));
    else if (!this.isOpen(proposal)) return this.list.focus(this.list.nextOpen());
    else if (decision === "reject" && this.#kept.additions[proposal.key]) this.#withdraw(proposal);
    else if (decision === "reject") this.#reject(this.#withParts(proposal));
    else if (decision === "choose") this.#choose(proposal, choice);
    else if (decision === "accept" && state !== "blocked") this.#accept([proposal]);
    else if (decision === "accept" && proposal.options) return this.showMessage(proposal.doubts[0], { failed: true });
    else return this.#correct(proposal);
    this.list.focus(this.isOpen(proposal) ? proposal : this.list.nextOpen());
  }

  async acceptAll({ onlySure = false } = {}) {
    await this.#desk.saved();
    await this.#queue;
    const chosen = this.#ready().filter(({ doubts }) => !(onlySure && doubts.length));
    if (!chosen.length) return;
    await this.#accept(chosen);
    this.list.focus(this.list.nextOpen());
  }

  /** Propose words that the reader passed over. A piece needs no more; the rest open to be filled in. */
  async add(addition) {
    const key = `added-${Date.now()}`;
    this.#kept.additions[key] = addition;
    this.#desk.showProposals(Number(addition.offset));
    await this.#desk.saved();
    await this.refresh();
    const proposal = this.proposals.find((proposal) => proposal.key === key);
    if (!proposal) return this.showMessage(gettext("That is among the proposals already."));
    this.list.focus(proposal);
    if (addition.type !== "piece" && this.isOpen(proposal)) this.#correct(proposal);
  }

  /** Open the correction that was being typed when the page was left. */
  restoreCorrection() {
    const proposal = this.proposals.find((one) => this.isOpen(one) && drafts.get(draftName(one)));
    if (proposal) this.#correct(proposal);
  }

  undo() {
    return this.#enqueue(async () => {
      const step = this.#kept.steps.at(-1);
      if (!step) return;
      const reply = step.changeSet ? await callApi(`undo/${step.changeSet}/`, {}) : { message: "" };
      this.showMessage(reply.error ?? reply.message, { failed: reply.error });
      if (reply.failure) return;
      this.#kept.steps.pop();
      if (step.rejected) this.#restore(step.rejected);
      else await this.#send("review", this.#desk.scope());
      this.list.focus(this.proposals.find(({ key }) => key === (step.rejected?.[0] ?? step.first)));
    });
  }

  /** Tell of something stored, and let it be undone. */
  stored({ changeSet, message }, first) {
    if (changeSet) this.#kept.steps.push({ changeSet, first });
    this.showMessage(message);
    this.#update();
  }

  showMessage(message, { failed = false, about = "" } = {}) {
    Object.assign(byId("outcome"), { textContent: message }).dataset.about = about;
    byId("outcome").classList.toggle("failed", Boolean(failed));
  }

  /** What can be accepted in bulk: nothing that needs a choice, or would replace a stored value. */
  #ready() {
    return this.proposals.filter((proposal) => ["new", "completes"].includes(this.stateOf(proposal)));
  }

  #withParts(proposal) {
    return this.proposals.filter((other) => other === proposal || other.piece === proposal.key);
  }

  #reject(proposals) {
    const rejected = proposals.filter((proposal) => this.isOpen(proposal)).map(({ key }) => key);
    for (const key of rejected) this.#kept.rejected[key] = true;
    this.#kept.steps.push({ rejected });
    this.#update();
  }

  #withdraw({ key }) {
    delete this.#kept.additions[key];
    this.refresh();
  }

  #restore(keys) {
    for (const key of keys) delete this.#kept.rejected[key];
    this.#update();
  }

  #choose(proposal, choice) {
    this.#kept.answers[proposal.question] = choice;
    this.#accept([proposal]).then((error) => error && this.refresh());
  }

  #correct(proposal) {
    this.#correction?.close();
    const pieces = this.proposals.filter(({ type }) => type === "piece");
    const correction = new Correction(proposal, pieces, async (values) => {
      const { corrections } = this.#kept;
      const before = corrections[proposal.key];
      if (values) corrections[proposal.key] = values;
      const error = values && (await this.#accept([proposal], { quiet: true }));
      if (error) {
        corrections[proposal.key] = before;
        this.#update();
        return error;
      }
      correction.close();
      if (values?.remember) {
        delete values.remember;
        this.refresh();
      }
      this.list.focus(values ? this.list.nextOpen() : undefined);
    });
    this.#correction = correction;
    this.list.rowOf(proposal).append(correction.form);
    correction.focus();
  }

  /** Decisions given while a request is out travel together in the next. Resolves to any error. */
  #accept(proposals, { quiet = false } = {}) {
    const scope = this.#desk.scope();
    if (JSON.stringify(scope) !== JSON.stringify(this.#batch?.scope)) {
      const batch = (this.#batch = { scope, keys: [] });
      batch.done = this.#enqueue(() => this.#sendBatch(batch, quiet));
    }
    for (const { key } of proposals) {
      this.#batch.keys.push(key);
      this.#pending.add(key);
    }
    this.#update();
    return this.#batch.done;
  }

  async #sendBatch(batch, quiet) {
    if (this.#batch === batch) this.#batch = null;
    const { keys, scope } = batch;
    await this.destination.values();
    const { error } = this.destination;
    const reply = error ? { error: error } : await this.#send("accept", scope, keys);
    for (const key of keys) this.#pending.delete(key);
    if (!reply.error) this.stored(reply, keys[0]);
    else if (reply.failure) this.showMessage(gettext("This was not confirmed. Try it again in a moment."), { failed: true });
    else if (!quiet) this.showMessage(reply.error, { failed: true });
    if (reply.error && !quiet) this.refresh();
    this.#update();
    return reply.error;
  }

  async #send(action, scope, keys) {
    const { additions, corrections, answers } = this.#kept;
    const destination = await this.destination.values();
    const asked = { ...scope, ...destination, additions, corrections, answers, keys };
    const reply = await callApi(`${settings.programme}/${action}/`, asked);
    if (reply.error || scope.page !== this.#desk.scope().page) return reply;
    this.destination.show(reply, asked);
    this.proposals = reply.proposals;
    this.list.show(reply.proposals);
    byId("record").innerHTML = reply.record;
    byId("no-proposals").hidden = reply.proposals.length > 0;
    this.#update();
    return reply;
  }

  #update() {
    const ready = this.#ready();
    const sure = ready.filter(({ doubts }) => !doubts.length);
    byId("accept-all").textContent = fill(gettext("Accept all (%(count)s)"), { count: ready.length });
    byId("accept-all").disabled = !ready.length;
    byId("accept-sure").textContent = fill(gettext("Only the sure (%(count)s)"), { count: sure.length });
    byId("accept-sure").hidden = !sure.length || sure.length === ready.length;
    byId("reject-all").disabled = !this.proposals.some((proposal) => this.isOpen(proposal));
    byId("undo").disabled = !this.#kept.steps.length;
    this.#kept.steps = this.#kept.steps.slice(-UNDO_STEPS);
    drafts.set(KEY, this.#kept);
    this.list.update();
    this.#desk.mark();
  }

  #enqueue(task) {
    return (this.#queue = this.#queue.then(task));
  }
}
