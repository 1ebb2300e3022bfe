// Which production the proposals are for: a stored one, or one still to be made.

import { byId } from "../lib/dom.js";
import { Picker } from "../picker/picker.js";
import { settings } from "./api.js";

const [choice, title, year, layout] = ["production", "production-title", "year", "layout"].map(byId);
const KIND = "destination";
const NEW = "new";
const OTHER = "other";

/** Where a programme is read page by page, colleagues can each work on a production of their own. */
export const productionKey = (pageId) => (settings.readsWhole ? "production" : `production:${pageId}`);

export function festivalValue({ item, text }) {
  if (!item) return text ? { text } : null;
  return item.create ? { text: item.label, create: "yes" } : { text: item.label, id: item.id };
}

export class Destination {
  /** The stored production, if there is one. */
  id = null;
  /** The production that the address asks for, until another is chosen. */
  linked;
  /** The title typed for a new one. Null leaves the choice to the server. */
  #title = null;
  #pageId;
  #decisions;
  /** By key, as JSON: the decisions that the fields show. */
  #shown = {};
  #festival = new Picker(byId("festival"), { source: "festival", create: true });

  constructor(decisions, { linked, changed }) {
    this.#decisions = decisions;
    this.id = this.linked = linked;
    const other = new Picker(byId("other-production"), { source: "production" });
    other.input.addEventListener("picker:pick", ({ detail }) => {
      this.#choose(detail.item.id, null);
      other.set(null);
      byId("other-production-field").hidden = true;
      choice.focus();
      changed();
    });
    choice.addEventListener("change", () => {
      byId("other-production-field").hidden = choice.value !== OTHER;
      byId("new-production").hidden = choice.value !== NEW;
      if (choice.value === OTHER) return other.input.focus();
      this.#choose(...(choice.value === NEW ? [null, ""] : [choice.value, null]));
      changed();
    });
    title.addEventListener("input", () => this.#choose(null, title.value));
    for (const input of [year, layout]) {
      input.addEventListener("input", () => this.#decide(input.id, input.value.trim() ? { value: input.value.trim() } : null));
    }
    for (const input of [title, year, layout]) input.addEventListener("change", changed);
    for (const type of ["input", "picker:pick"]) {
      this.#festival.input.addEventListener(type, () => this.#decide("festival", festivalValue(this.#festival)));
    }
    this.#festival.input.addEventListener("picker:pick", changed);
  }

  /** A page with no production of its own keeps the last, unless it is the next bill in a volume. */
  turnTo(pageId) {
    const isFirst = !this.#pageId;
    this.#pageId = pageId;
    if (!isFirst && settings.readsWhole) return;
    const decided = this.#decided(this.#key);
    if (!isFirst && (decided || settings.billsByPage)) this.id = this.#title = this.linked = null;
    this.#shown[this.#key] = this.linked ? JSON.stringify(decided) : "null";
  }

  /** Show the decisions that were made elsewhere. Return the keys of those that are new here. */
  takeUpDecisions() {
    const keys = [this.#key, "year", "layout", "festival"];
    const changed = keys.filter((key) => JSON.stringify(this.#decided(key)) !== (this.#shown[key] ?? "null"));
    for (const key of changed) {
      const value = this.#decided(key);
      this.#shown[key] = JSON.stringify(value);
      if (key === "year") year.value = value?.value ?? "";
      else if (key === "festival") this.#showFestival(value ?? { text: "" });
      else if (key === this.#key) {
        [this.id, this.#title, this.linked] = [value?.id ?? null, value?.title ?? null, null];
        title.value = this.#title ?? "";
      }
    }
    return changed;
  }

  /** Keep a production that the address gave, or that an acceptance has just `made`, for colleagues. */
  keepProduction({ made = false } = {}) {
    const decided = this.#decided(this.#key);
    const isNeeded = decided ? made : this.linked || (made && !settings.readsWhole);
    if (this.id && isNeeded && decided?.id !== this.id) this.#choose(this.id, this.#title);
  }

  async values() {
    const chosen = await this.#festival.settled();
    const festival = chosen?.create ? { new_festival: chosen.label } : { festival: chosen?.id };
    const [year, layout] = ["year", "layout"].map((key) => this.#decided(key)?.value);
    return { production: this.id, title: this.#title, ...festival, year, layout };
  }

  /** What stands in the way of accepting, if anything. */
  get error() {
    const isUnknown = !this.id && this.#festival.text && !this.#festival.item;
    return isUnknown ? gettext("Choose the festival from the list, or empty its box.") : "";
  }

  /** Show a review, unless the production was changed after it was `asked` for. */
  show(review, asked) {
    if (asked.production !== this.id) return;
    this.id = review.production;
    choice.replaceChildren(
      ...review.productions.map(({ id, label }) => new Option(label, id)),
      new Option(gettext("A new production"), NEW),
      new Option(gettext("Another in the catalogue…"), OTHER),
    );
    choice.value = byId("other-production-field").hidden ? (this.id ?? NEW) : OTHER;
    byId("new-production").hidden = choice.value !== NEW;
    if (!this.#title && document.activeElement !== title) title.value = review.title;
    if (review.festival && !this.#festival.text) this.#festival.set(review.festival);
    year.placeholder = review.year ?? "";
    byId("layout-field").hidden = !review.layout;
    layout.value = review.layout;
  }

  get #key() {
    return productionKey(this.#pageId);
  }

  #choose(id, typed) {
    [this.id, this.#title, this.linked] = [id, typed, null];
    this.#decide(this.#key, { ...(id && { id }), ...(typed !== null && { title: typed }) });
  }

  #decide(key, value) {
    this.#decisions.add([this.#decisions.make(KIND, key, value)]);
    this.#shown[key] = JSON.stringify(this.#decided(key));
  }

  /** With its fields in order, since a database may give them in any. */
  #decided(key) {
    const value = this.#decisions.get(KIND, key);
    return value && Object.fromEntries(Object.entries(value).sort());
  }

  #showFestival({ id = null, create, text }) {
    this.#festival.set(id || create ? { id, label: text, create: Boolean(create) } : null, text);
  }
}
