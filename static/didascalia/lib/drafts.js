// Keeps unsent typing in the browser. Each open page has a shelf of its own, so that two tabs
// never overwrite each other, and a new page takes over the shelves of those that have gone.

import { newId } from "./ids.js";

export function recall(key) {
  try {
    return JSON.parse(localStorage.getItem(key));
  } catch {
    return null;
  }
}

/** Keep a value, or forget it if it is null. Return whether the browser allowed it. */
export function keep(key, value) {
  try {
    if (value === null) localStorage.removeItem(key);
    else localStorage.setItem(key, JSON.stringify(value));
    return true;
  } catch {
    return false;
  }
}

function keys() {
  try {
    return Object.keys(localStorage).sort();
  } catch {
    return [];
  }
}

export class TabDraft {
  #prefix;
  #key;
  #contents = null;
  #closed = false;

  constructor(name) {
    this.#prefix = `didascalia:${name}:page:`;
    this.#key = this.#prefix + newId();
    // The lock lasts as long as the page, even one that crashes.
    navigator.locks?.request(this.#key, () => new Promise(() => {})).catch(() => {});
    for (const type of ["pagehide", "pageshow"]) {
      window.addEventListener(type, () => {
        this.#closed = type === "pagehide";
        this.put(this.#contents);
      });
    }
  }

  put(contents) {
    this.#contents = contents;
    return keep(this.#key, contents && { contents, closed: this.#closed });
  }

  /** Offer each abandoned shelf to `take`, which returns true once it has kept the contents. */
  async takeOver(take) {
    const others = keys().filter((key) => key.startsWith(this.#prefix) && key !== this.#key);
    for (const key of others) {
      const abandoned = recall(key)?.closed || !(await isHeld(key));
      const contents = recall(key)?.contents;
      if (abandoned && contents && take(contents)) keep(key, null);
    }
  }
}

async function isHeld(name) {
  const locks = await navigator.locks?.query().catch(() => null);
  return Boolean(locks?.held.some((lock) => lock.name === name));
}
