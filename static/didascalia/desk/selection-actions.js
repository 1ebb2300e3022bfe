// What can be done to many proposals at once: accept, reject, give a role, swap actor and character.

import { byId, fill, setText } from "../lib/dom.js";
import { Picker } from "../picker/picker.js";
import { settings } from "./api.js";

const bar = byId("selection-actions");
const dialog = byId("role-dialog");
const NAMING_FIELDS = ["name", "printed_name", "kind", "choice", "character"];

export class SelectionActions {
  #review;
  #role = new Picker(byId("role-for-many"), { source: "role", onEnter: () => this.#giveRole() });

  constructor(review) {
    this.#review = review;
    bar.addEventListener("click", ({ target: { dataset } }) => dataset.many && this.run(dataset.many));
    dialog.querySelector("form").addEventListener("submit", (event) => {
      event.preventDefault();
      this.#giveRole();
    });
  }

  /** Act on the selected proposals or, if there are none, on the current one. */
  run(action) {
    if (!settings.mayEdit) return;
    if (action === "accept") this.#accept();
    else if (action === "reject") this.#reject();
    else if (action === "swap") this.#swap();
    else if (action === "role" && this.#credits.length) this.#askForRole();
    else if (action === "clear") this.#done();
  }

  update() {
    const { selected } = this.#review.list;
    const count = selected.length;
    bar.hidden = !count;
    byId("review-actions").hidden = count > 0;
    setText(byId("selected-count"), count ? fill(ngettext("%(count)s selected", "%(count)s selected", count), { count }) : "");
    const button = (action) => bar.querySelector(`[data-many=${action}]`);
    setText(button("reject"), this.#areAllRejected ? gettext("Restore") : gettext("Reject"));
    button("accept").disabled = !selected.some((one) => this.#review.isOpen(one));
    button("role").disabled = !this.#credits.length;
    button("swap").disabled = !this.#swappable.length;
  }

  get #proposals() {
    const { selected, current } = this.#review.list;
    return selected.length ? selected : [current].filter(Boolean);
  }

  get #credits() {
    return this.#proposals.filter((one) => one.type === "credit" && this.#review.isOpen(one));
  }

  get #swappable() {
    return this.#credits.filter(({ canSwap }) => canSwap);
  }

  get #areAllRejected() {
    return this.#proposals.every((one) => this.#review.stateOf(one) === "rejected");
  }

  /** Lines that were not understood are accepted as guessed only if nothing else is selected. */
  async #accept() {
    const review = this.#review;
    await review.settled();
    const open = this.#proposals.filter((one) => review.isOpen(one));
    const chosen = open.every(({ state }) => state === "unread") ? open : open.filter((one) => review.isReady(one));
    const reply = chosen.length ? await review.accept(chosen) : { message: "" };
    if (reply.error) return;
    const count = open.length - chosen.length;
    const left = ngettext("%(count)s needs a decision of its own.", "%(count)s need decisions of their own.", count);
    if (count) review.showMessage([reply.message, fill(left, { count })].filter(Boolean).join(". "));
    this.#done();
  }

  #reject() {
    if (this.#areAllRejected) this.#review.restore(this.#proposals);
    else this.#review.reject(this.#proposals);
    this.#done();
  }

  #swap() {
    this.#review.correct(this.#swappable, ({ swapped, ...correction }) => {
      for (const name of NAMING_FIELDS) delete correction[name];
      return swapped ? correction : { ...correction, swapped: "yes" };
    });
    this.#review.list.focus();
  }

  #askForRole() {
    this.#role.set(null);
    dialog.querySelector(".notice").hidden = true;
    dialog.showModal();
  }

  async #giveRole() {
    const role = await this.#role.settled();
    dialog.querySelector(".notice").hidden = Boolean(role);
    if (!role || !dialog.open) return;
    dialog.close();
    this.#review.correct(this.#credits, (correction, { state, values }) => {
      // What was guessed to be a character is the wording of this role.
      const isWording = state === "unread" && values.character && values.role !== role.id;
      return { ...correction, ...(isWording && { character: "", printed_role: values.character }), role: role.id };
    });
    this.#review.list.focus();
  }

  #done() {
    const { list } = this.#review;
    list.selectAll(false);
    list.focus(list.current && this.#review.isOpen(list.current) ? list.current : list.nextOpen());
  }
}
