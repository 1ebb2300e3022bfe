// Keeps unsaved typing in the browser, and offers it again when the same form is next opened.

import { notify } from "./notices.js";

const PREFIX = "didascalia.typing.";
const PAUSE = 300;
const LOCALE = document.documentElement.lang.replace(/^en$/, "en-GB");

function storedTyping() {
  try {
    return Object.keys(localStorage)
      .filter((key) => key.startsWith(PREFIX))
      .map((key) => ({ key, ...JSON.parse(localStorage.getItem(key)) }));
  } catch {
    return [];
  }
}

export class FormDraft {
  /** Set while the form is being sent, when leaving the page needs no warning. */
  leaving = false;
  #form;
  #key;
  #touched;
  #timer = 0;

  constructor(form, send) {
    this.#form = form;
    this.#key = PREFIX + form.elements._typing.value;
    this.#touched = "unsaved" in form.dataset;
    this.#offerToRestore(send);
    this.keep();
    for (const type of ["input", "change", "picker:change"]) {
      form.addEventListener(type, () => this.#touch());
    }
    document.addEventListener("visibilitychange", () => this.#timer && this.keep());
    window.addEventListener("beforeunload", (event) => {
      if (!this.#touched || this.leaving) return;
      this.keep();
      event.preventDefault();
    });
  }

  keep() {
    clearTimeout(this.#timer);
    this.#timer = 0;
    if (!this.#touched) return;
    const fields = [...new FormData(this.#form)].filter(
      ([name, value]) => typeof value === "string" && name !== "csrfmiddlewaretoken",
    );
    const kept = { user: this.#form.dataset.user, path: location.pathname, at: Date.now(), fields };
    let state = gettext("Not saved yet");
    try {
      localStorage.setItem(this.#key, JSON.stringify(kept));
    } catch {
      state = gettext("Not saved yet, and this browser can keep no copy");
    }
    const shown = document.getElementById("save-state");
    if (shown && shown.textContent !== state) {
      Object.assign(shown, { textContent: state, className: "" });
    }
  }

  discard() {
    this.#touched = false;
    localStorage.removeItem(this.#key);
  }

  #touch() {
    this.#touched = true;
    this.#timer ||= setTimeout(() => this.keep(), PAUSE);
  }

  #offerToRestore(send) {
    const saved = this.#form.dataset.saved.split(" ").map((id) => PREFIX + id);
    for (const { key, user, path, at, fields } of storedTyping()) {
      if (saved.includes(key)) localStorage.removeItem(key);
      else if (key !== this.#key && user === this.#form.dataset.user && path === location.pathname) {
        const when = new Date(at).toLocaleString(LOCALE, {
          dateStyle: "long",
          timeStyle: "short",
        });
        const forget = (notice) => {
          localStorage.removeItem(key);
          notice.remove();
        };
        notify({
          id: key,
          level: "warning",
          text: interpolate(gettext("What you typed here on %(when)s was not saved."), { when }, true),
          buttons: [
            { label: gettext("Restore my typing"), act: () => send(formOf(fields), [["_restore", "1"]]) },
            { label: gettext("Discard it"), act: forget },
          ],
        });
      }
    }
  }
}

/** The server draws the form again from these fields, with every row that had been added. */
function formOf(fields) {
  const form = Object.assign(document.createElement("form"), { method: "post", hidden: true });
  for (const [name, value] of fields) {
    form.append(Object.assign(document.createElement("input"), { type: "hidden", name, value }));
  }
  return document.body.appendChild(form);
}
