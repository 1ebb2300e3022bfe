// The list that opens under a picker. It draws rows and knows which is active, nothing more.

import { element } from "../lib/dom.js";

const MARGIN = 8;
const MIN_WIDTH = 340;
const MAX_HEIGHT = 380;
let made = 0;
let region = null;

const part = (className, ...children) => element("div", { className }, ...children);

/** Tell a screen reader, through one region for the whole page. */
export function announce(text) {
  region ??= document.body.appendChild(element("div", { className: "picker-status visually-hidden", role: "status" }));
  region.textContent = text;
}

export class PickerList {
  rows = [];
  index = -1;
  #input;
  #onChoose;
  #popup = null;
  #id = `picker-list-${++made}`;

  constructor(input, onChoose) {
    this.#input = input;
    this.#onChoose = onChoose;
  }

  get isOpen() {
    return this.#popup !== null;
  }

  get active() {
    return this.rows[this.index] ?? null;
  }

  /** Show rows ({label, qualifier, code, detail, action}) and a line of help below them. */
  show(rows, note = "") {
    this.close();
    if (!rows.length && !note) return;
    this.rows = rows;
    this.#popup = part("picker-popup");
    // The input keeps the focus while the list is clicked or scrolled.
    this.#popup.addEventListener("mousedown", (event) => event.preventDefault());
    if (rows.length) this.#popup.append(this.#listbox());
    if (note) this.#popup.append(part("picker-note", note));
    (this.#input.closest("dialog, main") ?? document.body).append(this.#popup);
    this.#place();
    window.addEventListener("scroll", this.#place, true);
    window.addEventListener("resize", this.#place);
  }

  close() {
    window.removeEventListener("scroll", this.#place, true);
    window.removeEventListener("resize", this.#place);
    this.#popup?.remove();
    this.#popup = null;
    this.rows = [];
    this.index = -1;
    this.#input.setAttribute("aria-expanded", "false");
    this.#input.removeAttribute("aria-controls");
    this.#input.removeAttribute("aria-activedescendant");
  }

  activate(index) {
    this.index = index;
    this.#popup?.querySelectorAll("[role=option]").forEach((option, position) => {
      option.setAttribute("aria-selected", String(position === index));
      if (position !== index) return;
      this.#input.setAttribute("aria-activedescendant", option.id);
      option.scrollIntoView({ block: "nearest" });
    });
  }

  move(step) {
    const count = this.rows.length;
    if (count) this.activate((Math.max(this.index, step > 0 ? -1 : 0) + step + count) % count);
  }

  #listbox() {
    const listbox = part("picker-options");
    Object.assign(listbox, { id: this.#id, role: "listbox", ariaLabel: gettext("Suggestions") });
    listbox.append(...this.rows.map((row, position) => this.#option(row, position)));
    this.#input.setAttribute("aria-expanded", "true");
    this.#input.setAttribute("aria-controls", this.#id);
    return listbox;
  }

  #option(row, position) {
    const option = part(row.action ? "picker-option picker-action" : "picker-option");
    Object.assign(option, { id: `${this.#id}-${position}`, role: "option", ariaSelected: "false" });
    const name = part("picker-name", row.label);
    if (row.qualifier) name.append(" ", element("span", { className: "picker-qualifier" }, `(${row.qualifier})`));
    option.append(name);
    if (row.code) option.append(part("picker-code", row.code));
    if (row.detail) option.append(part("picker-detail", row.detail));
    option.addEventListener("click", () => this.#onChoose(row));
    return option;
  }

  // Fixed to the window, since tables and form rows clip whatever overflows them.
  #place = () => {
    const box = this.#input.getBoundingClientRect();
    const { clientWidth } = document.documentElement;
    const below = window.innerHeight - box.bottom - MARGIN;
    const above = box.top - MARGIN;
    const upward = below < MAX_HEIGHT / 2 && above > below;
    const width = Math.min(Math.max(box.width, MIN_WIDTH), clientWidth - 2 * MARGIN);
    Object.assign(this.#popup.style, {
      width: `${width}px`,
      left: `${Math.max(MARGIN, Math.min(box.left, clientWidth - width - MARGIN))}px`,
      top: upward ? "auto" : `${box.bottom + 2}px`,
      bottom: upward ? `${window.innerHeight - box.top + 2}px` : "auto",
      maxHeight: `${Math.min(upward ? above : below, MAX_HEIGHT)}px`,
    });
  };
}
