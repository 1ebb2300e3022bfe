// Sends the grid's changes to the server, and keeps the unsent ones across reloads.

import { RequestQueue } from "../lib/request-queue.js";
import { request } from "../lib/requests.js";
import { Row } from "./row.js";
import { TabDraft } from "../lib/drafts.js";

const savesIn = (step) => ({ save: [step], save_all: step.rows })[step.do] ?? [];

export class GridSync {
  /** False while the browser refuses to keep typing. */
  isDraftStored = true;
  #grid;
  #draft;
  #hasWritten = false;

  constructor(grid) {
    this.#grid = grid;
    this.#draft = new TabDraft(`didascalia:grid:${grid.data.key}:page:`);
    this.queue = new RequestQueue({
      send: (step) => this.#send(step),
      settle: (step, reply) => this.#applyReply(step, reply),
      changed: () => grid.update(),
    });
  }

  get waiting() {
    return this.queue.steps.filter((step) => step.do !== "refresh");
  }

  add(step) {
    this.queue.add(step);
  }

  saveDraft() {
    const rows = this.#grid.rowList.rows.filter((row) => !row.isBlank);
    const unsaved = rows.flatMap((row, index) =>
      row.isUnsaved ? [{ row, before: rows[index + 1]?.id }] : [],
    );
    const steps = this.waiting;
    this.isDraftStored = this.#draft.set(unsaved.length || steps.length ? { unsaved, steps } : null);
  }

  /** Restore what a closed tab left unsent. */
  restoreDrafts() {
    const { rowList } = this.#grid;
    return this.#draft.restoreAbandoned(({ unsaved, steps }) => {
      if (unsaved.some(({ row }) => rowList.find(row.id)?.isUnsaved)) return false;
      for (const { row: values, before } of unsaved.reverse()) {
        const held = rowList.find(values.id);
        const row = Object.assign(held ?? new Row(), Row.fromJSON(values));
        if (!held) rowList.place(row, rowList.find(before) ?? rowList.rows.at(-1));
      }
      this.queue.add(...steps);
      this.#grid.update();
      return this.isDraftStored;
    });
  }

  async #send(step) {
    const { rowList, data } = this.#grid;
    const saves = await Promise.all(savesIn(step).map((save) => this.#withValues(save)));
    const body = step.do === "save_all" ? { ...step, rows: saves } : { ...(saves[0] ?? step) };
    if (step.do === "delete") body.stamp = rowList.find(step.id)?.seen?.stamp ?? "";
    this.saveDraft();
    return request(data.url, { ...body, known: rowList.stamps });
  }

  async #withValues(save) {
    const row = this.#grid.rowList.find(save.id);
    await this.#grid.views.get(row)?.settled();
    return { ...row.body(), ...save };
  }

  #applyReply(step, { ok, data }) {
    const { rowList } = this.#grid;
    const keepOrder = this.queue.steps.some((later) => later.do === "move");
    if (data.order) rowList.merge(data, { keepOrder });
    const row = rowList.find(step.id);
    const { error, field, conflict, question } = data;
    const problem = ok ? null : { error, field, conflict, question };
    for (const { id } of savesIn(step)) {
      const refusal = problem ?? data.problems?.[id];
      if (refusal) rowList.find(id).refused(refusal);
      else rowList.find(id).accepted(data.questions?.[id]);
    }
    for (const id of Object.keys(data.repeated ?? {})) {
      if (rowList.find(id).isBlank) rowList.drop(rowList.find(id));
    }
    if (step.do === "delete" && row) this.#applyDeletion(row, problem);
    this.#grid.emit("answered", { step, row, ok, data });
    this.#hasWritten ||= Boolean(ok) && step.do !== "refresh";
    if (this.#hasWritten && !this.queue.steps.length) this.#announceChange();
  }

  #applyDeletion(row, problem) {
    if (problem) row.removed = false;
    else this.#grid.rowList.drop(row);
  }

  #announceChange() {
    this.#hasWritten = false;
    document.dispatchEvent(new CustomEvent("catalogue:changed", { detail: { from: "grid" } }));
  }
}
