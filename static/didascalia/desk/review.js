// The review: shows the proposals, and turns what the archivist does with them into decisions.
//
// Decisions show at once, so the keys never wait for the server.

import { byId, fill, setText } from "../lib/dom.js";
import { callApi, drafts, settings } from "./api.js";
import { Correction, draftName } from "./correction.js";
import { ConflictNotice } from "./decision-conflicts.js";
import { Decisions, reverseOf } from "./decisions.js";
import { Destination } from "./destination.js";
import { ProposalList } from "./proposal-list.js";
import { releasedDecisions, renameReleasedCorrections } from "./released-drafts.js";
import { ReviewRequests } from "./review-requests.js";
import { SelectionActions } from "./selection-actions.js";

const KEY = `review:${settings.programme}`;
const UNDO_STEPS = 200;

export class Review {
  proposals = [];
  decisions = new Decisions();
  list = new ProposalList(this);
  selected = new SelectionActions(this);
  #conflicts = new ConflictNotice(this);
  #desk;
  #requests;
  #kept = drafts.get(KEY) ?? {};
  /** What Undo takes back, last first: a `changeSet`, or decisions by their `reverse`. */
  #steps = (this.#kept.steps ?? []).filter((step) => !step.rejected);
  #correction = null;

  /** `desk` gives `scope()` and `saved()`, and takes `mark({reveal})` and `showProposals(offset)`. */
  constructor(desk, production) {
    this.#desk = desk;
    this.#requests = new ReviewRequests(this, desk.scope);
    this.destination = new Destination(this.decisions, { linked: production, changed: () => this.refresh() });
    byId("accept-all").addEventListener("click", () => this.acceptAll());
    byId("accept-sure").addEventListener("click", () => this.acceptAll({ onlySure: true }));
    byId("reject-all").addEventListener("click", () => this.reject(this.proposals));
    byId("undo").addEventListener("click", () => this.undo());
  }

  /** Take up what this browser has kept, read the page, and reopen a correction that was being typed. */
  async start(pageId) {
    this.decisions.add(releasedDecisions(this.#kept, pageId));
    this.#kept = {};
    await this.decisions.restore();
    this.destination.takeUpDecisions();
    await this.refresh();
    renameReleasedCorrections(this.proposals);
    const proposal = this.proposals.find((one) => this.isOpen(one) && drafts.get(draftName(one)));
    if (proposal) this.#correct(proposal);
  }

  stateOf({ key, state }) {
    if (this.#requests.pending.has(key)) return "pending";
    return state !== "recorded" && this.decisions.get("rejection", key) ? "rejected" : state;
  }

  isOpen(proposal) {
    return !["pending", "rejected", "recorded"].includes(this.stateOf(proposal));
  }

  /** Whether it can be accepted in bulk: it needs no choice, and would replace no stored value. */
  isReady(proposal) {
    return ["new", "completes"].includes(this.stateOf(proposal));
  }

  follow({ reveal = true } = {}) {
    this.selected.update();
    this.#desk.mark({ reveal });
  }

  refresh() {
    return this.#requests.refresh();
  }

  decide(decision, proposal, choice) {
    const state = this.stateOf(proposal);
    if (!settings.mayEdit) return;
    if (state === "rejected") this.restore([proposal]);
    else if (!this.isOpen(proposal)) return this.list.focus(this.list.nextOpen());
    else if (decision === "reject" && this.decisions.get("addition", proposal.key)) this.#keep("addition", [proposal], () => null);
    else if (decision === "reject") this.reject([proposal]);
    else if (decision === "choose") this.#choose(proposal, choice);
    else if (decision === "accept" && !["blocked", "unread"].includes(state)) this.accept([proposal]);
    else if (decision === "accept" && proposal.options) return this.showMessage(proposal.doubts[0], { failed: true });
    else return this.#correct(proposal);
    this.list.focus(this.isOpen(proposal) ? proposal : this.list.nextOpen());
  }

  accept(proposals, decisions) {
    const done = this.#requests.accept(proposals.map(({ key }) => key), decisions);
    this.#update();
    return done;
  }

  async acceptAll({ onlySure = false } = {}) {
    await this.settled();
    const chosen = this.proposals.filter((one) => this.isReady(one) && !(onlySure && one.doubts.length));
    if (!chosen.length) return;
    await this.accept(chosen);
    this.list.focus(this.list.nextOpen());
  }

  /** Resolves once the proposals shown are those of the text and the decisions as they stand. */
  async settled() {
    await this.#desk.saved();
    await this.#requests.enqueue();
  }

  reject(proposals) {
    this.#keep("rejection", this.#withParts(proposals).filter((one) => this.isOpen(one)), () => true);
  }

  restore(proposals) {
    this.#keep("rejection", this.#withParts(proposals).filter((one) => this.stateOf(one) === "rejected"), () => null);
  }

  /** `change(correction, proposal)` gives each proposal's new correction from its present one. */
  correct(proposals, change) {
    this.#keep("correction", proposals, (proposal) => change({ ...this.decisions.get("correction", proposal.key) }, proposal));
  }

  /** Propose words that the reader passed over. A piece needs no more; the rest open to be filled in. */
  async add(addition) {
    const key = `added-${Date.now()}`;
    this.#desk.showProposals(Number(addition.offset));
    await this.#desk.saved();
    this.#keep("addition", [{ key }], () => addition);
    await this.refresh();
    const proposal = this.proposals.find((proposal) => proposal.key === key);
    if (!proposal) return this.showMessage(gettext("That is among the proposals already."));
    this.list.focus(proposal);
    if (addition.type !== "piece" && this.isOpen(proposal)) this.#correct(proposal);
  }

  undo() {
    return this.#requests.enqueue(async () => {
      const step = this.#steps.at(-1);
      if (!step) return;
      const reply = step.changeSet ? await callApi(`undo/${step.changeSet}/`, {}) : { message: "" };
      this.showMessage(reply.error ?? reply.message, { failed: reply.error });
      if (reply.failure) return;
      this.#steps.pop();
      this.decisions.add(step.reverse ?? []);
      this.#update();
      await this.#requests.read();
      this.list.focus(this.proposals.find(({ key }) => key === step.first));
    });
  }

  /** Tell of something stored, and let it be undone. */
  stored({ changeSet, message }, first) {
    if (changeSet) this.#steps.push({ changeSet, first });
    this.showMessage(message);
    this.#update();
  }

  /** Take the reply to an acceptance. A refusal is `quiet` where a form shows it. */
  accepted(reply, first, { quiet }) {
    if (!reply.error) return this.stored(reply, first);
    if (reply.failure) this.showMessage(gettext("This was not confirmed. Try it again in a moment."), { failed: true });
    else if (!quiet) this.showMessage(reply.error, { failed: true });
    this.refresh();
    this.#update();
  }

  show(reply, asked) {
    this.destination.show(reply, asked);
    const changed = this.destination.takeUpDecisions();
    const name = changed.map((key) => this.decisions.author("destination", key)).find(Boolean);
    if (name) this.showMessage(fill(gettext("%(name)s has changed the production or its year."), { name }));
    if (asked.keys) this.destination.keepProduction({ made: !asked.production });
    if (changed.length || (asked.keys && this.decisions.unsent.length)) this.refresh();
    this.proposals = reply.proposals;
    this.list.show(reply.proposals);
    setText(document.querySelector("h1"), reply.programme);
    byId("record").innerHTML = reply.record;
    byId("no-proposals").hidden = reply.proposals.length > 0;
    this.#update();
  }

  /** An empty message `about` something only clears an earlier one about the same. */
  showMessage(message, { failed = false, about = "" } = {}) {
    const outcome = byId("outcome");
    if (about && !message && outcome.dataset.about !== about) return;
    Object.assign(outcome, { textContent: message }).dataset.about = about;
    outcome.classList.toggle("failed", Boolean(failed));
  }

  #withParts(proposals) {
    const keys = new Set(proposals.map(({ key }) => key));
    return this.proposals.filter(({ key, piece }) => keys.has(key) || keys.has(piece));
  }

  /** Decide on some proposals, as one step for Undo. */
  #keep(kind, proposals, valueFor) {
    if (!proposals.length) return;
    const made = proposals.map((proposal) => this.decisions.make(kind, proposal.key, valueFor(proposal)));
    this.#steps.push({ reverse: made.map(reverseOf), first: proposals[0].key });
    this.decisions.add(made);
    this.destination.keepProduction();
    this.#update();
    this.refresh();
  }

  /** Undo takes back the answer with the acceptance, so that the question is asked again. */
  async #choose(proposal, choice) {
    const answer = this.decisions.make("answer", proposal.question, choice);
    this.decisions.add([answer]);
    const { changeSet } = await this.accept([proposal]);
    const step = changeSet && this.#steps.find((step) => step.changeSet === changeSet);
    if (step) step.reverse = [reverseOf(answer)];
    this.#update();
  }

  #correct(proposal) {
    this.#correction?.close();
    const { key } = proposal;
    const pieces = this.proposals.filter(({ type }) => type === "piece");
    const opened = this.decisions.get("correction", key);
    let seen = opened;
    const correction = new Correction(proposal, pieces, async (changes) => {
      if (changes) {
        const { error, field } = await this.accept([proposal], [this.decisions.make("correction", key, { ...opened, ...changes }, seen)]);
        if (error) {
          // Whoever has been told of a colleague's correction may now replace it.
          await this.#requests.enqueue();
          if (field === "decisions") seen = this.decisions.get("correction", key);
          return error;
        }
      }
      correction.close();
      if (changes?.remember) this.refresh();
      this.list.focus(changes ? this.list.nextOpen() : undefined);
    });
    this.#correction = correction;
    this.list.rowOf(proposal).append(correction.form);
    correction.focus();
  }

  #update() {
    const ready = this.proposals.filter((proposal) => this.isReady(proposal));
    const sure = ready.filter(({ doubts }) => !doubts.length);
    byId("accept-all").textContent = fill(gettext("Accept all (%(count)s)"), { count: ready.length });
    byId("accept-all").disabled = !ready.length;
    byId("accept-sure").textContent = fill(gettext("Only the sure (%(count)s)"), { count: sure.length });
    byId("accept-sure").hidden = !sure.length || sure.length === ready.length;
    byId("reject-all").disabled = !this.proposals.some((proposal) => this.isOpen(proposal));
    byId("undo").disabled = !this.#steps.length;
    this.#steps = this.#steps.slice(-UNDO_STEPS);
    if (settings.mayEdit) drafts.set(KEY, { ...this.#kept, steps: this.#steps });
    this.#conflicts.update();
    this.list.update();
    this.follow({ reveal: false });
  }
}
