// An ARIA combobox over one of the server's picker sources. See docs/developer/pickers.md.
//
// What Tab or Enter picks depends on the text alone, never on whether the reply had come, so a
// fast typist gets what a slow one would.

import { request } from "../lib/requests.js";
import { PickerList, announce } from "./list.js";

const PAUSE = 90;
const TIMEOUT = 15000;
const MAX_CLICK_TIME = 1000;

// Settles when the pointer is released, or has been held too long: a native menu hides the release.
let click = Promise.resolve();
document.addEventListener(
  "pointerdown",
  () => {
    click = new Promise((resolve) => {
      document.addEventListener("pointerup", resolve, { once: true, capture: true });
      setTimeout(resolve, MAX_CLICK_TIME);
    });
  },
  true,
);

async function fetchResults(url, body) {
  const { ok, data } = await request(url, body, { timeout: TIMEOUT });
  return ok ? data : { results: [], failed: true, message: data.error };
}

export class Picker {
  /** The chosen {id, label, ...}; {id: null, label, create: kind} for a new one; or null. */
  item = null;
  #options;
  #list;
  #listening = new AbortController();
  #timer = 0;
  #edits = 0;
  #typed = false;
  #moved = false;
  #request = null;
  #shown = null;
  #settling = Promise.resolve();

  /**
   * @param {HTMLInputElement} input
   * @param {object} options
   * @param {string} [options.source] name of a source, or
   * @param {string} [options.url] its address
   * @param {object|function} [options.params] further query parameters
   * @param {object} [options.item] what is already chosen
   * @param {boolean} [options.freeText] text that matches nothing is an answer too
   * @param {boolean|{kind: string, label: string}[]} [options.create] offer to make a record
   * @param {boolean} [options.arrowOpens] false leaves Down to the page while the list is shut
   * @param {function} [options.onEnter] takes over Enter, unless a row was reached by the arrows
   */
  constructor(input, options) {
    this.input = input;
    this.#options = { url: `/admin/pickers/${options.source}/`, arrowOpens: true, ...options };
    this.#list = new PickerList(input, (row) => this.#choose(row));
    this.#list.close();
    input.setAttribute("role", "combobox");
    input.setAttribute("aria-autocomplete", "list");
    input.autocomplete = "off";
    input.spellcheck = false;
    if (options.item) this.set(options.item);
    const { signal } = this.#listening;
    input.addEventListener("input", () => this.#onInput(), { signal });
    input.addEventListener("keydown", (event) => this.#onKey(event), { signal });
    input.addEventListener("click", () => this.#onClick(), { signal });
    input.addEventListener("blur", () => this.#settle(false), { signal });
  }

  get text() {
    return this.input.value.trim();
  }

  get isOpen() {
    return this.#list.isOpen;
  }

  /** Show an item, or a text with none, without any event. */
  set(item, text = item?.text ?? item?.label ?? "") {
    this.#edits += 1;
    this.#typed = false;
    this.#request = null;
    this.item = item;
    this.input.value = text;
    this.close();
  }

  /** Resolve to the item, or null, once what was typed has been looked up. Await it to save. */
  async settled() {
    await this.#settle(false);
    return this.item;
  }

  /** Empty the box at once, for the next entry, and resolve to what its text stood for. */
  async take() {
    const { text } = this;
    const asked = this.#search();
    this.set(null);
    const reply = await asked;
    return { ...this.#outcome(reply), text, item: this.#meant(reply, true) ?? null };
  }

  async open({ online = false } = {}) {
    const edits = this.#edits;
    const shown = (this.#shown = {});
    if (online) this.#list.show([], gettext("Looking it up…"));
    const reply = await (online ? fetchResults(this.#address({ online: 1 })) : this.#search());
    const current = edits === this.#edits && shown === this.#shown;
    if (current && document.activeElement === this.input) this.#show(reply);
  }

  close() {
    clearTimeout(this.#timer);
    this.#shown = null;
    this.#moved = false;
    this.#list.close();
  }

  destroy() {
    this.#edits += 1;
    this.close();
    this.#listening.abort();
  }

  #onInput() {
    this.#edits += 1;
    this.#typed = true;
    this.#moved = false;
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.open(), PAUSE);
    if (this.item) {
      this.item = null;
      this.#emit("picker:change");
    }
  }

  #onClick() {
    if (!this.isOpen && !this.input.readOnly) this.open();
  }

  #onKey(event) {
    if (event.isComposing || this.input.readOnly) return;
    if (this.#handle(event)) {
      event.preventDefault();
      event.stopImmediatePropagation();
    }
  }

  /** Act on a key, and say whether the page must not see it. */
  #handle(event) {
    const { key } = event;
    const chosen = this.#moved ? this.#list.active : null;
    if ((key === "ArrowDown" || key === "ArrowUp") && this.#list.rows.length) {
      this.#list.move(key === "ArrowDown" ? 1 : -1);
      this.#moved = true;
      return true;
    }
    if (key === "ArrowDown" && (event.altKey || this.#options.arrowOpens)) {
      this.open();
      return true;
    }
    if (key === "Escape") {
      const wasOpen = this.isOpen;
      this.close();
      return wasOpen;
    }
    if (key !== "Enter" && key !== "Tab") return false;
    if (chosen && (key === "Enter" || !chosen.online)) {
      this.#choose(chosen);
      return key === "Enter";
    }
    if (key === "Enter" && this.#options.onEnter) {
      this.#options.onEnter();
      return true;
    }
    if (key === "Enter" && this.#typed) event.preventDefault();
    this.#settle(true);
    return false;
  }

  #address(extra = {}) {
    const { url, params } = this.#options;
    const address = new URL(url, window.location.href);
    const given = typeof params === "function" ? params() : params;
    for (const [name, value] of Object.entries({ ...given, q: this.text, ...extra })) {
      address.searchParams.set(name, value ?? "");
    }
    return address.href;
  }

  /** The reply for the present text, asked for once however many wait on it. */
  async #search() {
    const address = this.#address();
    if (this.#request?.address !== address || this.#request.edits !== this.#edits) {
      this.#request = { address, edits: this.#edits, reply: fetchResults(address) };
    }
    const reply = await this.#request.reply;
    if (reply.failed) this.#request = null;
    return reply;
  }

  /** What the text stands for. Only a closed list may guess, and never between namesakes. */
  #meant({ results }, guess) {
    const sure = results.find((row) => row.sure);
    const closed = !this.#options.freeText && !this.#options.create;
    if (sure || !guess || !closed || results.some((row) => row.exact)) return sure;
    return results[0]?.near ? undefined : results[0];
  }

  #settle(guess) {
    this.close();
    if (this.#typed) {
      this.#typed = false;
      this.#settling = this.text ? this.#resolve(guess) : Promise.resolve();
    }
    return this.#settling;
  }

  async #resolve(guess) {
    const edits = this.#edits;
    const reply = await this.#search();
    // A hint or a chip would move the button that is being pressed from under the pointer.
    await click;
    if (edits !== this.#edits) return;
    const meant = this.#meant(reply, guess);
    if (meant) return this.#pick(meant, { isAutomatic: true });
    this.#emit("picker:unmatched", this.#outcome(reply));
  }

  #outcome({ results, failed }) {
    return { namesakes: results.filter((row) => row.exact), failed };
  }

  #show(reply) {
    const rows = [...reply.results, ...this.#actions(reply)];
    const moved = this.#moved ? this.#list.active : null;
    let note = reply.message ?? "";
    if (!note && reply.more) note = gettext("There are more: keep typing.");
    if (!note && !rows.length && this.text && !this.#options.freeText) {
      note = gettext("Nothing found.");
    }
    this.#list.show(rows, note);
    const kept = moved && rows.find((row) => row.id === moved.id && row.label === moved.label);
    const held = this.item && reply.results.find((row) => row.id === this.item.id);
    const meant = this.#typed && this.text ? this.#meant(reply, true) : held;
    this.#moved = Boolean(kept);
    this.#list.activate(rows.indexOf(kept || meant));
    const count = reply.results.length;
    const found = ngettext("%(count)s suggestion", "%(count)s suggestions", count);
    announce(reply.message ?? interpolate(found, { count }, true));
  }

  #actions(reply) {
    const name = this.text;
    if (!name) return [];
    const { create } = this.#options;
    const kinds = create === true ? [{ kind: "", label: gettext("Create “%(name)s”") }] : create;
    const rows = (kinds || []).map(({ kind, label }) => ({
      action: true,
      label: interpolate(label, { name }, true),
      made: { id: null, label: name, create: kind || true },
    }));
    if (reply.online) rows.push({ action: true, online: true, label: reply.online });
    return rows;
  }

  #choose(row) {
    if (row.online) this.open({ online: true });
    else if (row.adopt) this.#settling = this.#adopt(row);
    else this.#pick(row.made ?? row);
  }

  /** Have the server add a term found online, then pick it. */
  async #adopt(row) {
    const edits = this.#edits;
    this.#typed = false;
    this.close();
    const reply = await fetchResults(row.adopt, {});
    if (edits !== this.#edits) return;
    if (reply.results.length) this.#pick(reply.results[0]);
    else if (document.activeElement === this.input) this.#show(reply);
    else this.#emit("picker:unmatched", { namesakes: [], failed: true });
  }

  #pick(item, { isAutomatic = false } = {}) {
    const typed = this.text;
    this.set(item);
    this.#emit("picker:change", { typed });
    this.#emit("picker:pick", { item, typed, isAutomatic });
  }

  #emit(type, more = {}) {
    const detail = { picker: this, item: this.item, text: this.text, ...more };
    this.input.dispatchEvent(new CustomEvent(type, { bubbles: true, detail }));
  }
}
