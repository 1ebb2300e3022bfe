// Keeps unsaved typing in the browser, and offers it again when the same form is next opened.

import { button, element, fill } from "../lib/dom.js";
import { DraftStore } from "../lib/drafts.js";

const drafts = new DraftStore("didascalia.typing.");
const PAUSE = 300;
const LOCALE = document.documentElement.lang.replace(/^en$/, "en-GB");

export class FormDraft {
  /** Set while the form is being sent, when leaving the page needs no warning. */
  leaving = false;
  #form;
  #key;
  #touched;
  #timer = 0;

  constructor(form, send) {
    this.#form = form;
    this.#key = form.elements._typing.value;
    this.#touched = "unsaved" in form.dataset;
    this.#offerToRestore(send);
    this.save();
    for (const type of ["input", "change", "picker:change"]) {
      form.addEventListener(type, () => this.#touch());
    }
    document.addEventListener("visibilitychange", () => this.#timer && this.save());
    window.addEventListener("beforeunload", (event) => {
      if (!this.#touched || this.leaving) return;
      this.save();
      event.preventDefault();
    });
  }

  save() {
    clearTimeout(this.#timer);
    this.#timer = 0;
    if (!this.#touched) return;
    const fields = [...new FormData(this.#form)].filter(
      ([name, value]) => typeof value === "string" && name !== "csrfmiddlewaretoken",
    );
    const kept = { user: this.#form.dataset.user, path: location.pathname, at: Date.now(), fields };
    const state = drafts.set(this.#key, kept)
      ? gettext("Not saved yet")
      : gettext("Not saved yet, and this browser can keep no copy");
    const shown = document.getElementById("save-state");
    if (shown && shown.textContent !== state) {
      Object.assign(shown, { textContent: state, className: "" });
    }
  }

  discard() {
    this.#touched = false;
    drafts.delete(this.#key);
  }

  #touch() {
    this.#touched = true;
    this.#timer ||= setTimeout(() => this.save(), PAUSE);
  }

  #offerToRestore(send) {
    const { saved, user } = this.#form.dataset;
    for (const key of saved.split(" ")) drafts.delete(key);
    for (const key of drafts.names()) {
      const draft = drafts.get(key);
      if (key === this.#key || draft?.user !== user || draft.path !== location.pathname) continue;
      const when = new Date(draft.at).toLocaleString(LOCALE, { dateStyle: "long", timeStyle: "short" });
      const text = fill(gettext("What you typed here on %(when)s was not saved."), { when });
      const restore = () => send(formOf(draft.fields), [["_restore", "1"]]);
      const discard = () => {
        drafts.delete(key);
        notice.remove();
      };
      const notice = element(
        "div",
        { className: "notice warning actions-row", role: "alert" },
        element("span", {}, text),
        button(gettext("Restore my typing"), restore, "btn btn-sm"),
        button(gettext("Discard it"), discard, "btn btn-sm"),
      );
      document.getElementById("form-notices").prepend(notice);
    }
  }
}

/** The server draws the form again from these fields, with every row that had been added. */
function formOf(fields) {
  const inputs = fields.map(([name, value]) => element("input", { type: "hidden", name, value }));
  return document.body.appendChild(element("form", { method: "post", hidden: true }, ...inputs));
}
