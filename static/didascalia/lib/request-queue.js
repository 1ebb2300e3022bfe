// Sends steps one at a time, in order, and tries each again until the server has answered it.

const FIRST_WAIT = 500;
const MAX_WAIT = 5000;
// A step that the server keeps failing on must not hold up those behind it.
const MAX_SERVER_ERRORS = 3;

export class RequestQueue {
  steps = [];
  failure = null;
  #send;
  #settle;
  #changed;
  #running = null;
  #wake = () => {};

  /** `send(step)` makes the request, and `settle(step, reply)` takes its last reply. */
  constructor({ send, settle, changed }) {
    this.#send = send;
    this.#settle = settle;
    this.#changed = changed;
    for (const type of ["online", "focus"]) window.addEventListener(type, () => this.#wake());
  }

  add(...steps) {
    this.steps.push(...steps);
    if (this.steps.length) this.#running ??= this.#run();
  }

  async drained() {
    await this.#running;
  }

  async #run() {
    while (this.steps.length) {
      const reply = await this.#sendWithRetries(this.steps[0]);
      this.failure = null;
      this.#settle(this.steps.shift(), reply);
      this.#changed();
    }
    this.#running = null;
  }

  async #sendWithRetries(step) {
    let errors = 0;
    for (let wait = FIRST_WAIT; ; wait = Math.min(2 * wait, MAX_WAIT)) {
      const reply = await this.#send(step);
      if (!reply.failure || (reply.failure === "server-error" && ++errors === MAX_SERVER_ERRORS)) return reply;
      this.failure = reply.failure;
      this.#changed();
      await new Promise((resolve) => {
        this.#wake = resolve;
        setTimeout(resolve, wait);
      });
    }
  }
}
