// Which production the proposals are for: a stored one, or one still to be made.

import { byId } from "../lib/dom.js";
import { Picker } from "../picker/picker.js";

const [choice, title, year, layout] = ["production", "production-title", "year", "layout"].map(byId);
const NEW = "new";
const OTHER = "other";

export class Destination {
  /** The stored production, if there is one. */
  id;
  /** The title typed for a new one. Null leaves the choice to the server. */
  #title = null;
  #kept;
  #festival = new Picker(byId("festival"), { source: "festival", create: true });

  /** `kept` holds what is typed here from one visit to the next, and `save()` stores it. */
  constructor(id, kept, { changed, save }) {
    this.id = id;
    this.#kept = kept;
    year.value = kept.year ?? "";
    if (!id && kept.title) this.#title = title.value = kept.title;
    if (!id && kept.festival) this.#festival.set(kept.festival.item, kept.festival.text);
    const other = new Picker(byId("other-production"), { source: "production" });
    other.input.addEventListener("picker:pick", ({ detail }) => {
      this.id = detail.item.id;
      other.set(null);
      byId("other-production-field").hidden = true;
      choice.focus();
      changed();
    });
    choice.addEventListener("change", () => {
      byId("other-production-field").hidden = choice.value !== OTHER;
      byId("new-production").hidden = choice.value !== NEW;
      if (choice.value === OTHER) return other.input.focus();
      [this.id, this.#title] = choice.value === NEW ? [null, ""] : [choice.value, null];
      changed();
    });
    title.addEventListener("input", () => (this.#title = kept.title = title.value));
    year.addEventListener("input", () => (kept.year = year.value.trim()));
    layout.addEventListener("input", () => (kept.layout = layout.value));
    for (const input of [title, year, layout]) input.addEventListener("change", changed);
    for (const input of [title, year, layout]) input.addEventListener("input", save);
    for (const type of ["input", "picker:pick"]) {
      this.#festival.input.addEventListener(type, () => {
        kept.festival = { item: this.#festival.item, text: this.#festival.text };
        save();
      });
    }
    this.#festival.input.addEventListener("picker:pick", changed);
  }

  /** Leave the choice to the server again, as for the next bill in a volume. */
  reset() {
    this.id = this.#title = this.#kept.title = null;
  }

  async values() {
    const chosen = await this.#festival.settled();
    const festival = chosen?.create ? { new_festival: chosen.label } : { festival: chosen?.id };
    const { year, layout } = this.#kept;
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
    if (this.id) this.#kept.title = this.#kept.festival = null;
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
}
