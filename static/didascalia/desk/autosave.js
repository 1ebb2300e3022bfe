// Saves transcriptions as they are typed. Until the server has one, the browser keeps it.
//
// A page's `text` is what the server has. Its `draft` holds what was typed, the version that it
// began from (`seen`), and what was `sent` with no answer: that is sent again before anything newer.

import { callApi, drafts } from "./api.js";

const PAUSE = 900;
const MAX_UNSAVED_TIME = 15000;
const RETRY = 3000;
const TAB = Math.random().toString(36).slice(2);

/** Fires "change" when a page's state changes, and "saved" when the server has a new text. */
export class Autosave extends EventTarget {
  #pages;
  #timer = 0;
  #since = 0;
  #saving = Promise.resolve();

  constructor(pages) {
    super();
    this.#pages = pages;
    this.#restoreDrafts();
    window.addEventListener("online", () => this.flush());
    document.addEventListener("visibilitychange", () => this.flush());
    window.addEventListener("beforeunload", (event) => {
      if (pages.some((page) => page.draft)) event.preventDefault();
    });
  }

  type(page, text) {
    page.draft = Object.assign(page.draft ?? { seen: page.text }, { text });
    this.#saveDraft(page);
    this.#since ||= Date.now();
    this.#flushAfter(Date.now() - this.#since > MAX_UNSAVED_TIME ? 0 : PAUSE);
  }

  /** Resolves once each draft has been tried. */
  flush() {
    clearTimeout(this.#timer);
    this.#since = 0;
    return this.#enqueue(async () => {
      for (const page of this.#pages) {
        while (page.draft && !page.theirs && (await this.#send(page)));
      }
    });
  }

  /** End a conflict with this text. The other version stays in the page's history. */
  resolveConflict(page, text) {
    Object.assign(page, page.theirs, { theirs: null });
    page.draft = { seen: page.text, text };
    this.#saveDraft(page);
    return this.flush();
  }

  check(page, checked) {
    this.flush();
    return this.#enqueue(async () => {
      page.draft ??= { seen: page.text, text: page.text };
      if (!page.theirs) await this.#send(page, checked);
    });
  }

  /** Take up what another tab, or a machine's reading, has stored, unless something is being typed. */
  refresh(page) {
    return this.#enqueue(async () => {
      if (page.draft) return;
      const { error, text, state, rotation } = await callApi(`page/${page.id}/`);
      if (error || page.draft || (text === page.text && state === page.state)) return;
      // A reading turns a page that lay on its side.
      Object.assign(page, { text, state, rotation });
      this.#emit("change", "saved");
    });
  }

  async #send(page, checked) {
    const { draft } = page;
    draft.sent ??= draft.text;
    this.#saveDraft(page);
    const body = { text: draft.sent, seen: draft.seen, checked };
    const reply = await callApi(`page/${page.id}/transcription/`, body);
    page.error = reply.error;
    if (reply.failure) this.#flushAfter(RETRY);
    else delete draft.sent;
    if (reply.theirs) page.theirs = { text: reply.theirs.text, state: reply.theirs.state };
    if (!reply.error) {
      Object.assign(page, { text: reply.text, state: reply.state });
      page.draft = draft.text === body.text ? null : Object.assign(draft, { seen: reply.text });
    }
    this.#saveDraft(page);
    if (!reply.error) this.#emit("saved");
    return !reply.error;
  }

  #saveDraft(page) {
    drafts.set(`draft:${page.id}:${TAB}`, page.draft ?? null);
    this.#emit("change");
  }

  #restoreDrafts() {
    for (const key of drafts.names().filter((name) => name.startsWith("draft:"))) {
      const page = this.#pages.find(({ id }) => id === key.split(":")[1]);
      if (!page || page.draft) continue;
      page.draft = drafts.get(key);
      this.#saveDraft(page);
      drafts.delete(key);
    }
  }

  #flushAfter(delay) {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.flush(), delay);
  }

  #enqueue(task) {
    return (this.#saving = this.#saving.then(task));
  }

  #emit(...types) {
    for (const type of types) this.dispatchEvent(new Event(type));
  }
}
