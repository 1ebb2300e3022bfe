// Draws one row. It never writes into a cell whose text is already right, so typing is undisturbed.

import { element, fill, fromTemplate, setText } from "../lib/dom.js";
import { messageFor } from "./messages.js";

export class RowView {
  pickers = new Map();
  #grid;
  #parts = {};
  #inputs = new Map();
  #messageKey = "";

  constructor(row, grid) {
    this.row = row;
    this.#grid = grid;
    this.element = fromTemplate(grid.root, "row");
    this.element.dataset.id = row.id;
    this.#registerParts(this.element);
  }

  get isOpen() {
    return Boolean(this.#parts.details) && !this.#parts.details.hidden;
  }

  input(field) {
    return this.#inputs.get(field);
  }

  focus(field) {
    if (!this.#inputs.has(field) || this.#parts.details?.contains(this.input(field))) this.open();
    const input = this.input(field) ?? this.input("name");
    input.focus();
    input.select?.();
  }

  /** Show or hide the further fields, which are only made when first wanted. */
  open(isOpen = true) {
    if (!this.#parts.details) this.#makeDetails();
    this.#parts.details.hidden = !isOpen;
    this.#parts.more.setAttribute("aria-expanded", String(isOpen));
    if (isOpen) this.#grid.wordings.lookUp(this.row.values.printed_role);
    this.#grid.update();
  }

  /** Resolve once everything typed into a picker has been looked up. */
  async settled() {
    const idle = [...this.pickers.values()].filter(({ input }) => input !== document.activeElement);
    await Promise.all(idle.map((picker) => picker.settled()));
  }

  destroy() {
    for (const picker of this.pickers.values()) picker.destroy();
    delete this.element.dataset.id;
    this.element.remove();
  }

  render(number, above) {
    const { row } = this;
    const { values } = row;
    const shown = { ...values, role_label: this.#roleLabel(values) };
    for (const [field, input] of this.#inputs) this.#renderInput(field, input, shown[field] ?? "");
    if (this.#parts.number.textContent !== String(number)) {
      setText(this.#parts.number, String(number));
      this.element.ariaLabel = fill(gettext("Row %(number)s"), { number });
    }
    this.#renderState();
    this.#renderHeading(values.group ?? "", above?.values.group ?? "");
    this.#renderExtras(values);
    this.#renderMessage(above);
  }

  #registerParts(part) {
    for (const found of part.querySelectorAll("[data-cell]")) {
      this.#parts[found.dataset.cell] = found;
    }
    for (const input of part.querySelectorAll("[data-field]")) {
      this.#inputs.set(input.dataset.field, input);
      if (!this.#grid.data.editable) input[input.options ? "disabled" : "readOnly"] = true;
    }
  }

  #makeDetails() {
    const details = fromTemplate(this.#grid.root, "details");
    this.#parts.details = this.element.appendChild(details);
    this.#registerParts(details);
    const { characters } = this.#grid.data;
    const select = this.input("text_character");
    select.append(...characters.map(({ id, name }) => new Option(name, id)));
    select.closest("label").hidden = !characters.length;
  }

  #roleLabel({ follows, role, role_label: label, printed_role: wording }) {
    const roles = (follows && this.#grid.wordings.meaning(wording)?.roles) || [];
    return roles.length > (role ? 1 : 0) ? roles.map((one) => one.label).join(" + ") : label;
  }

  #renderInput(field, input, text) {
    const { row } = this;
    input.classList.toggle("is-carried", row.isNew && !row.proposal && !(field in row.edits));
    const invalid = row.problem?.field === field ? "true" : null;
    if (input.ariaInvalid !== invalid) input.ariaInvalid = invalid;
    if (input.value === text) return;
    const wasUntouched = !input.selectionStart && input.selectionEnd === input.value.length;
    const picker = this.pickers.get(field);
    if (picker) picker.set(null, text);
    else input.value = text;
    // Someone who has just tabbed in is about to type over it.
    if (input === document.activeElement && wasUntouched) input.select?.();
  }

  #renderState() {
    const isHeldUp = this.row.state === "saving" && this.#grid.sync.queue.failure;
    const state = isHeldUp ? "waiting" : this.row.state;
    if (this.element.dataset.state === state) return;
    this.element.dataset.state = state;
    const label = {
      blank: "",
      typing: gettext("Editing"),
      saving: gettext("Saving…"),
      waiting: gettext("Waiting"),
      saved: gettext("Saved"),
      refused: gettext("Not saved"),
      conflict: gettext("Conflict"),
      proposed: gettext("Proposed"),
      uncast: gettext("Not cast"),
    }[state];
    setText(this.#parts.state, label);
  }

  #renderHeading(group, groupAbove) {
    this.element.classList.toggle("is-grouped", Boolean(group));
    const opensGroup = Boolean(group) && group !== groupAbove;
    if (opensGroup && !this.#parts.heading) {
      this.#parts.heading = fromTemplate(this.#grid.root, "heading");
      this.#parts.heading.readOnly = !this.#grid.data.editable;
      this.element.prepend(this.#parts.heading);
    }
    const { heading } = this.#parts;
    if (!heading) return;
    heading.hidden = !opensGroup;
    if (heading !== document.activeElement) heading.value = group;
  }

  #renderExtras(values) {
    const kind = values.is_new ? values.kind : this.#grid.made[values.agent];
    const isUnknown = this.row.proposal && values.unknown && !this.row.edits.name;
    const tags = { person: pgettext("person", "new"), group: gettext("new group") };
    setText(this.#parts.tag, tags[isUnknown ? values.kind || "person" : kind] ?? "");
    const { printed_name: printed, assists_name: assisted } = values;
    const isPrintedOtherwise = printed && printed !== values.name;
    const extras = [
      this.row.proposal && values.doubtful && gettext("Doubtful: check it against the text."),
      isPrintedOtherwise && fill(gettext("printed as “%(name)s”"), { name: printed }),
      values.instrument !== values.printed_role && values.instrument,
      values.character_description,
      assisted && fill(gettext("assists %(name)s"), { name: assisted }),
      values.note,
    ];
    setText(this.#parts.extras, extras.filter(Boolean).join(" · "));
    this.element.classList.toggle("is-doubtful", Boolean(extras[0]));
    this.#renderLinks(this.row.stored ?? {});
  }

  #renderLinks({ agent, source_url: url, source_label: source, page_label: page }) {
    const { source: link, sourceLink, agentLink } = this.#parts;
    const label = [page, source].filter(Boolean).join(", ");
    if (link.title !== label || link.getAttribute("href") !== (url ?? null)) {
      link.replaceChildren(label);
      link.title = label;
      if (url) link.href = url;
      else link.removeAttribute("href");
    }
    if (!this.isOpen) return;
    Object.assign(sourceLink, { hidden: !url, href: url ?? "" });
    const href = this.#grid.root.dataset.agentUrl.replace("ID", agent);
    Object.assign(agentLink, { hidden: !agent, href });
  }

  #renderMessage(above) {
    const message = messageFor(this.row, { grid: this.#grid, above, isOpen: this.isOpen });
    if ((message?.key ?? "") === this.#messageKey) return;
    this.#messageKey = message?.key ?? "";
    const { message: holder } = this.#parts;
    if (holder.contains(document.activeElement)) this.input("name").focus();
    const properties = message && { className: `${message.className} actions-row`, role: message.role };
    holder.replaceChildren(message ? element("div", properties, ...message.make()) : "");
  }
}
