// The form in which one proposal is corrected.

import { Picker } from "../picker/picker.js";
import { drafts, settings } from "./api.js";

let made = 0;

export const draftName = (proposal) => `correction:${settings.programme}:${proposal.key}`;

function pickerFor(input, { values, labels }) {
  const { source } = input.dataset;
  if (input.name !== "name") {
    const item = values[input.name] ? { id: values[input.name], label: labels[input.name] ?? "" } : null;
    return new Picker(input, { source, item });
  }
  const create = source === "place" || [
    { kind: "person", label: gettext("New person “%(name)s”") },
    { kind: "group", label: gettext("New group “%(name)s”") },
  ];
  return new Picker(input, { source, freeText: true, create });
}

export class Correction {
  #proposal;
  #pickers = [];

  /** `done(changes)` gets the fields that were changed, or null on a cancel. It resolves to any error. */
  constructor(proposal, pieces, done) {
    this.#proposal = proposal;
    const template = document.getElementById(`correct-${proposal.type}`);
    this.form = template.content.firstElementChild.cloneNode(true);
    const { piece } = this.form.elements;
    piece?.append(new Option(gettext("The whole production or bill"), ""));
    piece?.append(...pieces.map(({ heading, key }) => new Option(heading, key)));
    if (piece) piece.parentElement.hidden = !pieces.length;
    for (const input of this.form.querySelectorAll("[name]")) this.#prepare(input);
    this.form.dataset.draft = draftName(proposal);
    // The event makes a picker look up the restored text.
    for (const input of drafts.restoreForm(this.form)) input.dispatchEvent(new Event("input"));
    for (const type of ["input", "picker:pick"]) this.form.addEventListener(type, () => drafts.saveForm(this.form));
    this.form.addEventListener("submit", (event) => {
      event.preventDefault();
      this.#submit(done);
    });
    this.form.addEventListener("reset", () => done(null));
    this.form.addEventListener("keydown", ({ key, target, defaultPrevented }) => {
      if (key === "Escape") done(null);
      // A picker holds Enter back from the form while it looks up what was typed.
      else if (key === "Enter" && defaultPrevented && target.dataset.source) this.#submit(done);
    });
  }

  focus() {
    this.form.scrollIntoView({ block: "nearest" });
    const first = this.form.querySelector("input[type=text]");
    first.focus();
    first.select();
  }

  close() {
    for (const picker of this.#pickers) picker.destroy();
    drafts.delete(this.form.dataset.draft);
    this.form.remove();
  }

  #prepare(input) {
    if (input.type !== "hidden") input.id = input.previousElementSibling.htmlFor = `correction-${++made}`;
    if (input.type === "checkbox") return input.classList.add("form-check-input");
    input.className = input.options ? "form-select form-select-sm" : "form-control form-control-sm";
    input.autocomplete = "off";
    input.value = this.#proposal.values[input.name] ?? "";
    if (input.dataset.source) this.#pickers.push(pickerFor(input, this.#proposal));
  }

  async #submit(done) {
    const notice = this.form.querySelector(".notice");
    await Promise.all(this.#pickers.map((picker) => picker.settled()));
    const unknown = this.#pickers.find(({ input, text, item }) => input.name !== "name" && text && !item);
    const error = unknown
      ? interpolate(gettext("“%(text)s” is not in the list. Choose from it, or empty the box."), unknown, true)
      : await done(this.#changes());
    notice.textContent = error ?? "";
    notice.hidden = !error;
    if (error) notice.scrollIntoView({ block: "nearest" });
  }

  #changes() {
    const values = Object.fromEntries(new FormData(this.form));
    const { values: before, newChoice } = this.#proposal;
    for (const { input, item } of this.#pickers) {
      if (input.name !== "name") values[input.name] = item?.id ?? "";
      else if (item?.create) Object.assign(values, { choice: newChoice, kind: String(item.create) });
      else if (item || values.name !== before.name) values.choice = item?.id ?? "";
    }
    const hasChanged = ([name, value]) => value.replaceAll("\r", "") !== (before[name] ?? "");
    return Object.fromEntries(Object.entries(values).filter(hasChanged));
  }
}
