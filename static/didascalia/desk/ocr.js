// Offers Tesseract for a scan with no text, and follows its work.

import { setText } from "../lib/dom.js";
import { callApi, settings } from "./api.js";

const POLL = 1000;
const ocrPrompt = document.getElementById("ocr");
const notice = document.getElementById("ocr-progress");
const bar = notice.querySelector("progress");

export class Ocr {
  #page = null;
  #isRunning = false;
  #advanced;

  /** `advanced()` is called whenever more pages may have been read. */
  constructor(advanced) {
    this.#advanced = advanced;
    ocrPrompt.addEventListener("click", ({ target }) => target.dataset.ocr && this.#start(target.dataset.ocr));
    if (settings.job) this.#follow(settings.job);
  }

  show(page) {
    if ((page !== this.#page || page?.draft) && !this.#isRunning) notice.hidden = true;
    this.#page = page;
    ocrPrompt.hidden = this.#isRunning || !page?.ownScan || Boolean((page.draft ?? page).text.trim());
  }

  async #start(scope) {
    const language = document.getElementById("ocr-language").value;
    const page = scope === "page" ? this.#page.id : null;
    this.#showMessage({ message: gettext("Waiting to begin") }, true);
    const reply = await callApi(`${settings.programme}/scans/`, { page, language });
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
    setText(document.getElementById("ocr-step"), error ?? message);
    notice.hidden = false;
    bar.hidden = !isRunning;
    if (percent) bar.value = percent;
    else bar.removeAttribute("value");
    this.show(this.#page);
  }
}
