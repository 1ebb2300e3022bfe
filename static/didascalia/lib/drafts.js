// Keeps unsaved typing in the browser. Storage that is full or blocked never throws.
//
// A browser may hold drafts from an earlier release, so keys and formats must stay readable.
// docs/developer/browser-code.md lists them.

import { newId } from "./ids.js";

function attempt(action, fallback) {
  try {
    return action();
  } catch {
    return fallback;
  }
}

/** JSON values by name, under one prefix. */
export class DraftStore {
  #prefix;
  #area;

  constructor(prefix, area = "localStorage") {
    this.#prefix = prefix;
    this.#area = area;
  }

  get(name) {
    return attempt(() => JSON.parse(window[this.#area].getItem(this.#prefix + name)), null);
  }

  /** Store a value, or delete it if it is null. Return whether the browser allowed it. */
  set(name, value) {
    const key = this.#prefix + name;
    return attempt(() => {
      if (value === null) window[this.#area].removeItem(key);
      else window[this.#area].setItem(key, JSON.stringify(value));
      return true;
    }, false);
  }

  delete(name) {
    this.set(name, null);
  }

  names() {
    const keys = attempt(() => Object.keys(window[this.#area]).sort(), []);
    return keys.filter((key) => key.startsWith(this.#prefix)).map((key) => key.slice(this.#prefix.length));
  }

  /** A form's draft is named by its `data-draft` attribute. */
  saveForm(form) {
    this.set(form.dataset.draft, formValues(form));
  }

  restoreForm(form) {
    return setFormValues(form, this.get(form.dataset.draft));
  }
}

/** A form's values by name, except those of fields marked `data-no-draft`. */
export function formValues(form) {
  const fields = [...form.elements].filter(
    ({ name, type, dataset }) => name && type !== "submit" && !("noDraft" in dataset),
  );
  return Object.fromEntries(fields.map((field) => [field.name, field[valueProperty(field)]]));
}

/** Return the fields whose value this changed. */
export function setFormValues(form, values) {
  return Object.entries(values ?? {}).flatMap(([name, value]) => {
    const field = form.elements.namedItem(name);
    if (!field || field[valueProperty(field)] === value) return [];
    field[valueProperty(field)] = value;
    return [field];
  });
}

function valueProperty(field) {
  return field.type === "checkbox" ? "checked" : "value";
}

/** One tab's own draft, so that two tabs never overwrite each other. */
export class TabDraft {
  #prefix;
  #store;
  #id = newId();
  #contents = null;
  #closed = false;

  constructor(prefix) {
    this.#prefix = prefix;
    this.#store = new DraftStore(prefix);
    // The lock lasts as long as the tab, even one that crashes.
    navigator.locks?.request(prefix + this.#id, () => new Promise(() => {})).catch(() => {});
    for (const type of ["pagehide", "pageshow"]) {
      window.addEventListener(type, () => {
        this.#closed = type === "pagehide";
        this.set(this.#contents);
      });
    }
  }

  set(contents) {
    this.#contents = contents;
    return this.#store.set(this.#id, contents && { contents, closed: this.#closed });
  }

  /** Pass each closed tab's draft to `restore`, which returns true once the draft can be deleted. */
  async restoreAbandoned(restore) {
    for (const id of this.#store.names().filter((name) => name !== this.#id)) {
      const isAbandoned = this.#store.get(id)?.closed || !(await isLocked(this.#prefix + id));
      const contents = this.#store.get(id)?.contents;
      if (isAbandoned && contents && restore(contents)) this.#store.delete(id);
    }
  }
}

async function isLocked(name) {
  const locks = await navigator.locks?.query().catch(() => null);
  return Boolean(locks?.held.some((lock) => lock.name === name));
}
