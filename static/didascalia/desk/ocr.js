// Offers to read a scan that has no text, or to read one again, and follows that work.

import { byId, setText } from "../lib/dom.js";
import { callApi, settings } from "./api.js";

const POLL = 1000;
const ocrPrompt = byId("ocr");
const dialog = byId("read-again");
const notice = byId("ocr-progress");
const bar = notice.querySelector("progress");

export class Ocr {
  #page = null;
  #isRunning = false;
  #advanced;

  /** `advanced()` is called whenever more pages may have been read. `saved()` resolves once typing is stored. */
  constructor({ advanced, saved }) {
    this.#advanced = advanced;
    for (const offer of [ocrPrompt, dialog]) {
      offer.addEventListener("click", ({ target: { dataset } }) => dataset.ocr && this.#start(dataset.ocr, offer));
    }
    byId("show-read-again").addEventListener("click", () => saved().then(() => this.#offerAgain()));
    if (settings.job) this.#follow(settings.job);
  }

  show(page) {
    if ((page !== this.#page || page?.draft) && !this.#isRunning) notice.hidden = true;
    this.#page = page;
    const isIdle = !this.#isRunning && Boolean(page?.ownScan);
    const hasText = isIdle && Boolean((page.draft ?? page).text.trim());
    ocrPrompt.hidden = !isIdle || hasText;
    byId("show-read-again").hidden = !hasText;
  }

  /** Say what a new reading would do to this page's text, before it does. */
  async #offerAgain() {
    const reply = await callApi(`page/${this.#page.id}/`);
    if (reply.error) return this.#showMessage(reply, false);
    byId("text-is-replaced").hidden = !reply.takesText;
    byId("text-is-kept").hidden = reply.takesText;
    dialog.showModal();
  }

  async #start(scope, offer) {
    const asked = { page: scope === "page" ? this.#page.id : null, language: offer.querySelector("select").value };
    dialog.close();
    this.#showMessage({ message: gettext("Waiting to begin") }, true);
    const reply = await callApi(`${settings.programme}/scans/`, { ...asked, again: offer === dialog });
    if (reply.error) this.#showMessage(reply, false);
    else this.#follow(reply.job);
  }

  async #follow(job, percent = 0) {
    const reply = await callApi(`${settings.programme}/scans/${job}/`);
    const isRunning = reply.failure || ["waiting", "running"].includes(reply.state);
    this.#showMessage(reply, isRunning);
    if (!isRunning || reply.percent > percent) this.#advanced();
    if (isRunning) setTimeout(() => this.#follow(job, reply.percent ?? percent), POLL);
  }

  #showMessage({ error, message, percent }, isRunning) {
    this.#isRunning = isRunning;
    setText(byId("ocr-step"), error ?? message);
    notice.hidden = false;
    bar.hidden = !isRunning;
    if (percent) bar.value = percent;
    else bar.removeAttribute("value");
    this.show(this.#page);
  }
}
