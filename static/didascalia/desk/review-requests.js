// The review's requests. They go one at a time, in order, and carry the decisions not yet sent.

import { callApi, settings } from "./api.js";

const RETRY = 3000;

export class ReviewRequests {
  /** The keys of the proposals that are being accepted. */
  pending = new Set();
  #queue = Promise.resolve();
  #isAsking = false;
  #batch = null;
  #review;
  #scope;

  /** `review` has `decisions` and `destination`, and takes `show`, `accepted` and `showMessage`. */
  constructor(review, scope) {
    this.#review = review;
    this.#scope = scope;
  }

  enqueue(task = () => {}) {
    return (this.#queue = this.#queue.then(task));
  }

  refresh() {
    if (this.#isAsking) return this.#queue;
    this.#isAsking = true;
    return this.enqueue(() => {
      this.#isAsking = false;
      return this.read();
    });
  }

  /** For a task that is already in the queue. */
  async read() {
    const sent = this.#review.decisions.unsent;
    const reply = await this.#send(sent.length ? "decide" : "review", { ...this.#scope(), decisions: sent }, sent);
    if (reply.failure) setTimeout(() => this.refresh(), RETRY);
    else this.#review.showMessage(reply.error ?? "", { failed: reply.error, about: "reading" });
    return reply;
  }

  /**
   * Proposals accepted while a request is out travel together in the next. Resolves to the reply.
   * The `decisions` are kept only if the acceptance succeeds.
   */
  accept(keys, decisions = []) {
    const scope = this.#scope();
    if (decisions.length || JSON.stringify(scope) !== JSON.stringify(this.#batch?.scope)) {
      const batch = (this.#batch = { scope, keys: [], decisions });
      batch.done = this.enqueue(() => this.#sendBatch(batch));
    }
    this.#batch.keys.push(...keys);
    for (const key of keys) this.pending.add(key);
    const { done } = this.#batch;
    // A correction that is refused must not take other proposals with it.
    if (decisions.length) this.#batch = null;
    return done;
  }

  async #sendBatch(batch) {
    if (this.#batch === batch) this.#batch = null;
    const { keys, scope, decisions } = batch;
    const reply = (await this.#obstacle()) ?? (await this.#send("accept", { ...scope, keys, decisions }));
    for (const key of keys) this.pending.delete(key);
    this.#review.accepted(reply, keys[0], { quiet: decisions.length > 0 });
    return reply;
  }

  /** Nothing is accepted until the server has every decision that it may depend on. */
  async #obstacle() {
    const { decisions, destination } = this.#review;
    await destination.values();
    if (destination.error) return { error: destination.error };
    const conflicts = decisions.conflicts.length;
    const reply = decisions.unsent.length ? await this.read() : {};
    if (decisions.conflicts.length > conflicts) return { error: gettext("A colleague has decided otherwise. Choose what to keep, then accept again.") };
    return reply.error ? reply : null;
  }

  async #send(action, body, sent) {
    const asked = { ...body, ...(await this.#review.destination.values()) };
    const reply = await callApi(`${settings.programme}/${action}/`, asked);
    this.#review.decisions.receive(reply, sent);
    if (!reply.error && body.page === this.#scope().page) this.#review.show(reply, asked);
    return reply;
  }
}
