// Keeps what is typed in the panel's forms until it is stored, across reloads and redrawing.

import { keep, recall } from "../lib/drafts.js";

/** A form's values by name, apart from the ticks of a list that only the server can draw. */
export function valuesOf(form) {
  const fields = [...form.elements].filter(
    ({ name, type }) => name && name !== "ticked" && type !== "submit",
  );
  return Object.fromEntries(
    fields.map((field) => [field.name, field.type === "checkbox" ? field.checked : field.value]),
  );
}

export function setValues(form, values) {
  for (const [name, value] of Object.entries(values ?? {})) {
    const field = form.elements.namedItem(name);
    if (field) field[field.type === "checkbox" ? "checked" : "value"] = value;
  }
}

export class FormDrafts {
  #prefix;

  constructor(key) {
    this.#prefix = `didascalia:shows:${key}:`;
  }

  keep(form) {
    keep(this.#prefix + form.dataset.draft, valuesOf(form));
  }

  forget(form) {
    keep(this.#prefix + form.dataset.draft, null);
  }

  restore(form) {
    setValues(form, recall(this.#prefix + form.dataset.draft));
  }

  has(name) {
    return recall(this.#prefix + name) !== null;
  }
}
