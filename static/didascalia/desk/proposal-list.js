// Draws the list of proposals, and turns its keys and clicks into selections and decisions.

import { byId, element, fill, setText } from "../lib/dom.js";

const list = byId("proposals");
const all = byId("select-all");
const template = byId("proposal").content.firstElementChild;
const KEYS = { Enter: "accept", a: "accept", e: "correct", F2: "correct", x: "reject", Delete: "reject" };
const KEYS_FOR_MANY = { r: "role", s: "swap" };

const stateLabel = (state, name) =>
  ({
    unread: gettext("not understood"),
    recorded: gettext("in the record"),
    completes: gettext("in the record, to complete"),
    rejected: name ? fill(gettext("rejected by %(name)s"), { name }) : gettext("rejected"),
    pending: gettext("saving…"),
  })[state] ?? "";

export class ProposalList {
  /** The proposal that the keys act on. */
  current = null;
  #proposals = [];
  #rows = new Map();
  #selectedKeys = new Set();
  /** Where a range begins: the key of a proposal, and the keys that were selected without the range. */
  #anchor = null;
  #review;

  constructor(review) {
    this.#review = review;
    list.addEventListener("keydown", (event) => this.#onKey(event));
    list.addEventListener("click", (event) => this.#onClick(event));
    list.addEventListener("mousedown", (event) => {
      if (!event.shiftKey || event.target.closest("form")) return;
      // The browser would select the text, and move the current proposal before the range is known.
      event.preventDefault();
    });
    all.addEventListener("change", () => this.selectAll(all.checked));
    byId("show-unread").addEventListener("click", () => this.focus(this.#next((one) => review.stateOf(one) === "unread")));
    list.addEventListener("focusin", ({ target }) => {
      const proposal = this.#of(target);
      if (proposal && proposal !== this.current) this.setCurrent(proposal);
    });
  }

  /** The proposals that are selected, in the list's order. */
  get selected() {
    return this.#proposals.filter((proposal) => this.isSelected(proposal));
  }

  isSelected({ key }) {
    return this.#selectedKeys.has(key);
  }

  selectAll(isSelected) {
    this.#anchor = null;
    this.#select(isSelected ? this.#proposals.map(({ key }) => key) : []);
  }

  rowOf(proposal) {
    return this.#rows.get(proposal.key);
  }

  /** Rows are reused, so that the focus and an open correction outlast a new reading. */
  show(proposals) {
    const hadFocus = list.contains(document.activeElement);
    const pieces = proposals.filter(({ type }) => type === "piece").map(({ key }) => key);
    const order = ({ piece }) => pieces.indexOf(piece);
    this.#proposals = [...proposals].sort((one, other) => order(one) - order(other));
    const old = this.#rows;
    this.#rows = new Map(proposals.map(({ key }) => [key, old.get(key) ?? template.cloneNode(true)]));
    for (const [key, row] of old) if (!this.#rows.has(key)) row.remove();
    let next = list.firstElementChild;
    for (const proposal of this.#proposals) {
      const row = this.#fill(proposal);
      if (row === next) next = row.nextElementSibling;
      else list.insertBefore(row, next);
    }
    this.current = proposals.find(({ key }) => key === this.current?.key) ?? null;
    this.update();
    if (hadFocus && !list.contains(document.activeElement)) this.focus();
  }

  update() {
    for (const proposal of this.#proposals) {
      const [row, state] = [this.rowOf(proposal), this.#review.stateOf(proposal)];
      row.dataset.state = state;
      setText(row.querySelector(".state"), stateLabel(state, this.#review.decisions.author("rejection", proposal.key)));
      row.querySelector(".tick").checked = this.isSelected(proposal);
      row.classList.toggle("selected", this.isSelected(proposal));
      row.classList.toggle("current", proposal === this.current);
      row.tabIndex = proposal === (this.current ?? this.#proposals[0]) ? 0 : -1;
    }
    const { length } = this.selected;
    all.checked = length > 0 && length === this.#proposals.length;
    all.indeterminate = length > 0 && !all.checked;
    const count = this.#proposals.filter((one) => this.#review.stateOf(one) === "unread").length;
    byId("show-unread").hidden = !count;
    setText(byId("show-unread"), fill(ngettext("%(count)s line not understood", "%(count)s lines not understood", count), { count }));
  }

  setCurrent(proposal) {
    this.current = proposal;
    this.update();
    this.#review.follow();
  }

  focus(proposal = this.current ?? this.nextOpen() ?? this.#proposals[0]) {
    if (!proposal) return;
    this.setCurrent(proposal);
    this.rowOf(proposal).focus({ preventScroll: true });
    this.rowOf(proposal).scrollIntoView({ block: "nearest" });
  }

  /** The next proposal that awaits a decision, going round from the current one. */
  nextOpen() {
    return this.#next((proposal) => this.#review.isOpen(proposal));
  }

  #next(isWanted) {
    const at = this.#proposals.indexOf(this.current) + 1;
    const round = [...this.#proposals.slice(at), ...this.#proposals.slice(0, at)];
    return round.find(isWanted);
  }

  #select(keys) {
    this.#selectedKeys = new Set(keys);
    this.update();
    this.#review.follow({ reveal: false });
  }

  #toggle({ key }) {
    if (!this.#selectedKeys.delete(key)) this.#selectedKeys.add(key);
    this.#anchor = { key, others: [...this.#selectedKeys] };
    this.#select(this.#selectedKeys);
  }

  #selectUpTo(proposal) {
    const keys = this.#proposals.map(({ key }) => key);
    if (!keys.includes(this.#anchor?.key)) this.#anchor = { key: (this.current ?? proposal).key, others: [...this.#selectedKeys] };
    const ends = [this.#anchor.key, proposal.key].map((key) => keys.indexOf(key));
    this.#select([...this.#anchor.others, ...keys.slice(Math.min(...ends), Math.max(...ends) + 1)]);
    this.focus(proposal);
  }

  #fill(proposal) {
    const row = this.rowOf(proposal);
    const { heading, details, match, doubts, options = [] } = proposal;
    Object.assign(row.dataset, { key: proposal.key, type: proposal.type });
    row.querySelector(".tick").ariaLabel = fill(gettext("Select %(name)s"), { name: heading });
    row.classList.toggle("doubtful", doubts.length > 0);
    row.classList.toggle("known", Boolean(proposal.known));
    for (const [name, text] of Object.entries({ heading, details, match, doubts: doubts.join(" ") })) {
      row.querySelector(`.${name}`).textContent = text ?? "";
    }
    const buttons = options.map(([choice, label], index) => {
      const button = element("button", { type: "button", className: "box" }, element("kbd", {}, index + 1), ` ${label}`);
      Object.assign(button.dataset, { do: "choose", choice });
      return button;
    });
    row.querySelector(".options").replaceChildren(...buttons);
    return row;
  }

  #of(target) {
    const key = target.closest(".proposal")?.dataset.key;
    return this.#proposals.find((proposal) => proposal.key === key);
  }

  #onClick({ target, shiftKey, ctrlKey, metaKey }) {
    const [proposal, button] = [this.#of(target), target.closest("[data-do]")];
    if (!proposal || target.closest("form")) return;
    if (button) this.#review.decide(button.dataset.do, proposal, button.dataset.choice);
    else if (shiftKey) this.#selectUpTo(proposal);
    else if (ctrlKey || metaKey || target.matches(".tick")) {
      this.#toggle(proposal);
      this.focus(proposal);
    } else this.#anchor = null;
  }

  #onKey(event) {
    const { key, target } = event;
    const isButtons = target.matches("button") && ["Enter", " "].includes(key);
    if (target === list || target.closest("form") || isButtons || event.altKey) return;
    if (this.#onSelectingKey(event) || (!event.ctrlKey && !event.metaKey && this.#onDecidingKey(event))) event.preventDefault();
  }

  /** Return whether the key was one that moves or selects. */
  #onSelectingKey({ key, shiftKey, ctrlKey, metaKey }) {
    const at = this.#proposals.indexOf(this.current);
    const place = { ArrowDown: at + 1, ArrowUp: at - 1, Home: 0, End: this.#proposals.length - 1 }[key];
    if (place !== undefined && shiftKey) this.#selectUpTo(this.#proposals[place] ?? this.current);
    else if (place !== undefined) {
      this.#anchor = null;
      this.focus(this.#proposals[place] ?? this.current);
    } else if (key === " ") this.#toggle(this.current);
    else if (key === "Escape") this.selectAll(false);
    else if ((ctrlKey || metaKey) && key.toLowerCase() === "a") this.selectAll(true);
    else return false;
    return true;
  }

  #onDecidingKey({ key, code }) {
    // On a French keyboard the row of figures gives other characters unless Shift is held.
    const option = this.current.options?.[code.match(/^(?:Digit|Numpad)(\d)$/)?.[1] - 1];
    const decision = KEYS[key] ?? KEYS[key.toLowerCase()];
    const forMany = KEYS_FOR_MANY[key.toLowerCase()] ?? (this.selected.length && decision !== "correct" && decision);
    if (option) this.#review.decide("choose", this.current, option[0]);
    else if (forMany) this.#review.selected.run(forMany);
    else if (decision) this.#review.decide(decision, this.current);
    else return false;
    return true;
  }
}
