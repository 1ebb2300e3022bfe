// Brings the form widgets of vocab/widgets.py to life. Each is set up when it is first used, so
// rows that a script adds later need no announcing.

import { announce } from "./list.js";
import { Picker } from "./picker.js";

const ready = new WeakMap();

function valueOf(item) {
  if (!item.create) return item.id;
  return `new:${item.create === true ? "" : item.create}:${item.label}`;
}

class Field {
  constructor(box, input, more = {}) {
    Object.assign(this, { box, input, hint: box.querySelector(".picker-hint") });
    this.options = JSON.parse(box.dataset.picker);
    this.picker = new Picker(input, { ...this.options, ...more, params: () => this.params() });
    input.addEventListener("input", () => this.say(""));
    input.addEventListener("picker:unmatched", ({ detail }) => this.explain(detail));
  }

  // Read each time, since the admin renumbers the rows of an inline.
  get name() {
    return this.input.name.replace(/_text$/, "");
  }

  params() {
    const prefix = this.name.slice(0, this.name.lastIndexOf("-") + 1);
    const values = Object.entries(this.options.depends ?? {}).map(([param, field]) => [
      param,
      this.input.form?.elements.namedItem(prefix + field)?.value ?? "",
    ]);
    return { ...this.options.params, ...Object.fromEntries(values) };
  }

  say(text, problem = false) {
    this.hint.textContent = text;
    this.hint.classList.toggle("picker-problem", problem);
    if (text) announce(text);
  }

  explain({ namesakes, failed }) {
    if (failed) this.say(gettext("This will be looked up when you save."));
    else if (namesakes.length) this.say(gettext("Several match: choose one from the list."), true);
    else if (this.options.create) this.say(gettext("New: it will be made when you save."));
    else this.say(gettext("Choose from the list, or empty the box."), true);
  }

  settled() {
    return this.picker.settled();
  }

  changed(element) {
    element.dispatchEvent(new Event("change", { bubbles: true }));
  }
}

class SingleField extends Field {
  constructor(box, input) {
    super(box, input);
    this.hidden = box.querySelector("input[type=hidden]");
    if (this.hidden.value) this.picker.item = { id: this.hidden.value, label: input.value };
    input.addEventListener("input", () => {
      this.hidden.value = "";
    });
    input.addEventListener("picker:change", ({ detail }) => this.hold(detail.item));
  }

  set(item) {
    this.picker.set(item);
    this.hold(item);
  }

  hold(item) {
    this.hidden.value = item ? valueOf(item) : "";
    this.say(item?.create ? gettext("New: it will be made when you save.") : (item?.detail ?? ""));
    this.changed(this.hidden);
  }
}

class MultipleField extends Field {
  taking = Promise.resolve();

  constructor(box, input) {
    super(box, input, { onEnter: () => this.take() });
    this.chips = box.querySelector(".picker-chosen");
    input.addEventListener("picker:pick", ({ detail }) => this.set(detail.item));
    input.addEventListener("picker:unmatched", ({ detail }) => {
      if (this.isNew(detail)) this.set({ label: detail.text, create: true });
    });
    this.chips.addEventListener("click", ({ target }) => {
      if (!target.closest(".picker-remove")) return;
      target.closest(".picker-chip").remove();
      input.focus();
      this.changed(input);
    });
  }

  isNew({ namesakes, failed }) {
    return this.options.create && !failed && !namesakes.length;
  }

  /** Make a chip of the text at once, so that typing can go on, and mend it at the reply. */
  take() {
    const { text } = this.picker;
    if (!text) return;
    const chip = this.add({ id: `typed:${text}`, label: text });
    const resolved = this.picker.take().then(({ item, ...outcome }) => {
      if (!chip?.isConnected) return;
      const meant = item ?? (this.isNew(outcome) ? { label: text, create: true } : null);
      if (meant) this.add(meant, chip);
      else this.explain(outcome);
      if (meant || !this.picker.text) chip.remove();
      if (!meant && !this.picker.text) this.picker.set(null, text);
    });
    this.taking = Promise.all([this.taking, resolved]);
  }

  settled() {
    return Promise.all([this.taking, super.settled()]);
  }

  set(item) {
    this.picker.set(null);
    this.say("");
    this.add(item);
  }

  add(item, before = null) {
    const value = valueOf(item);
    if ([...this.chips.querySelectorAll("input")].some((held) => held.value === value)) return null;
    const chip = this.chips.querySelector("template").content.firstElementChild.cloneNode(true);
    chip.classList.toggle("picker-new", Boolean(item.create) || value.startsWith("typed:"));
    chip.querySelector(".picker-label").textContent = item.label;
    Object.assign(chip.querySelector("input"), { name: this.name, value });
    const name = { name: item.label };
    chip.querySelector("button").ariaLabel = interpolate(gettext("Remove %(name)s"), name, true);
    this.chips.insertBefore(chip, before);
    announce(interpolate(gettext("%(name)s added"), name, true));
    this.changed(this.input);
    return chip;
  }
}

function setUp(element) {
  const box = element?.closest?.("[data-picker], [data-picker-input]");
  if (!box) return null;
  if (ready.has(box)) return ready.get(box);
  if (box.dataset.pickerInput) {
    ready.set(box, { picker: new Picker(box, JSON.parse(box.dataset.pickerInput)) });
  } else {
    const Kind = "multiple" in box.dataset ? MultipleField : SingleField;
    ready.set(box, new Kind(box, box.querySelector("[role=combobox]")));
  }
  return ready.get(box);
}

/** Wait until every picker under `root` has looked up what was typed in it. */
export function settlePickers(root) {
  const fields = [...root.querySelectorAll("[data-picker]")].map((box) => ready.get(box));
  return Promise.all(fields.map((field) => field?.settled()));
}

/** Choose {id, label} in the widget that holds `element`, or empty a single one with null. */
export function setPicked(element, item) {
  setUp(element).set(item);
}

for (const type of ["focusin", "pointerdown", "input"]) {
  document.addEventListener(type, (event) => setUp(event.target), true);
}
setUp(document.activeElement);
