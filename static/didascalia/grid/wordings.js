// What the server says that each printed wording means, asked once for each.

import { request } from "../lib/requests.js";

const MAX_LENGTH = 500;

export class Wordings {
  #known = new Map();
  #url;
  #changed;

  constructor(url, changed) {
    this.#url = url;
    this.#changed = changed;
  }

  /** {roles, suggestions}, or nothing while it is not known. */
  meaning(wording = "") {
    return this.#known.get(wording.trim());
  }

  async lookUp(wording = "", { again = false } = {}) {
    const text = wording.trim();
    if (!text || text.length > MAX_LENGTH || (this.#known.has(text) && !again)) return;
    this.#known.set(text, null);
    const { ok, data } = await request(`${this.#url}?${new URLSearchParams({ q: text })}`);
    if (ok) this.#known.set(text, data);
    else this.#known.delete(text);
    this.#changed();
  }
}
