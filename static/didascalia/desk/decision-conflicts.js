// Asks whose decision should stay, where a colleague's reached the server first.

import { byId, element, fill } from "../lib/dom.js";

const notice = byId("decision-conflicts");
const MOST_LISTED = 5;

export class ConflictNotice {
  #review;

  constructor(review) {
    this.#review = review;
    notice.addEventListener("click", ({ target: { dataset } }) => {
      if (!dataset.keep) return;
      review.decisions.resolveConflicts({ keepMine: dataset.keep === "mine" });
      review.destination.takeUpDecisions();
      review.refresh();
      this.update();
      review.list.focus();
    });
  }

  update() {
    const { conflicts } = this.#review.decisions;
    const lines = conflicts.slice(0, MOST_LISTED).map((conflict) => this.#describe(conflict));
    if (conflicts.length > MOST_LISTED) lines.push("…");
    notice.querySelector("ul").replaceChildren(...lines.map((line) => element("li", {}, line)));
    notice.hidden = !conflicts.length;
  }

  #describe({ kind, key, value }) {
    const { decisions, proposals } = this.#review;
    const proposal = proposals.find((one) => one.key === key || one.question === key);
    const typed = kind === "destination" && (value?.title || value?.text || (key === "year" && value?.value));
    const fallback = kind === "destination" ? gettext("The production or its year") : gettext("A proposal");
    const sentence = typed ? gettext("%(what)s, decided by %(name)s. You typed “%(typed)s”.") : gettext("%(what)s, decided by %(name)s.");
    return fill(sentence, { what: proposal?.heading ?? fallback, name: decisions.author(kind, key) ?? gettext("you, elsewhere"), typed });
  }
}
