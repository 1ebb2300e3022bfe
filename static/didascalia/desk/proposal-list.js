// Draws the list of proposals, and turns its keys and clicks into decisions.

import { element } from "../lib/dom.js";

const list = document.getElementById("proposals");
const template = document.getElementById("proposal").content.firstElementChild;
const KEYS = { Enter: "accept", a: "accept", e: "correct", F2: "correct", x: "reject", Delete: "reject" };

const stateLabel = (state) =>
  ({
    recorded: gettext("in the record"),
    completes: gettext("in the record, to complete"),
    rejected: gettext("rejected"),
    pending: gettext("saving…"),
  })[state] ?? "";

export class ProposalList {
  /** The proposal that the keys act on. */
  current = null;
  #proposals = [];
  #rows = new Map();
  #review;

  /** `review` gives `stateOf(proposal)`, and takes `decide(decision, proposal, choice)` and `follow()`. */
  constructor(review) {
    this.#review = review;
    list.addEventListener("keydown", (event) => this.#onKey(event));
    list.addEventListener("click", ({ target }) => this.#onClick(target));
    list.addEventListener("focusin", ({ target }) => {
      const proposal = this.#of(target);
      if (proposal && proposal !== this.current) this.select(proposal);
    });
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
      if (row.dataset.state !== state) {
        row.dataset.state = state;
        row.querySelector(".state").textContent = stateLabel(state);
      }
      row.classList.toggle("current", proposal === this.current);
      row.tabIndex = proposal === (this.current ?? this.#proposals[0]) ? 0 : -1;
    }
  }

  select(proposal) {
    this.current = proposal;
    this.update();
    this.#review.follow();
  }

  focus(proposal = this.current ?? this.nextOpen() ?? this.#proposals[0]) {
    if (!proposal) return;
    this.select(proposal);
    this.rowOf(proposal).focus({ preventScroll: true });
    this.rowOf(proposal).scrollIntoView({ block: "nearest" });
  }

  /** The next proposal that awaits a decision, going round from the current one. */
  nextOpen() {
    const at = this.#proposals.indexOf(this.current) + 1;
    const round = [...this.#proposals.slice(at), ...this.#proposals.slice(0, at)];
    return round.find((proposal) => this.#review.isOpen(proposal));
  }

  #fill(proposal) {
    const row = this.rowOf(proposal);
    const { heading, details, match, doubts, options = [] } = proposal;
    Object.assign(row.dataset, { key: proposal.key, type: proposal.type });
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

  #onClick(target) {
    const button = target.closest("[data-do]");
    if (button) this.#review.decide(button.dataset.do, this.#of(button), button.dataset.choice);
  }

  #onKey(event) {
    const { key, target } = event;
    const isButtons = target.matches("button") && key === "Enter";
    if (target === list || target.closest("form") || isButtons) return;
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const at = this.#proposals.indexOf(this.current);
    const place = { ArrowDown: at + 1, ArrowUp: at - 1, Home: 0, End: this.#proposals.length - 1 }[key];
    // On a French keyboard the row of figures gives other characters unless Shift is held.
    const option = this.current.options?.[event.code.match(/^(?:Digit|Numpad)(\d)$/)?.[1] - 1];
    const decision = KEYS[key] ?? KEYS[key.toLowerCase()];
    if (place !== undefined) this.focus(this.#proposals[place] ?? this.current);
    else if (option) this.#review.decide("choose", this.current, option[0]);
    else if (decision) this.#review.decide(decision, this.current);
    else return;
    event.preventDefault();
  }
}
