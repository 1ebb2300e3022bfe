// The cast grid: what can be done to its rows, and their drawing.

import { GridSync } from "./sync.js";
import { RowView } from "./row-view.js";
import { Row } from "./row.js";
import { RowList } from "./row-list.js";
import { Wordings } from "./wordings.js";

const BATCH_SIZE = 200;

export class Grid extends EventTarget {
  rowList = new RowList();
  views = new Map();
  /** The source and page given to each new row. */
  defaultSource = {};
  /** The kind of each agent that this page has made, by id. */
  made = {};

  constructor(root, data) {
    super();
    this.root = root;
    this.data = data;
    this.list = this.part("rows");
    this.sync = new GridSync(this);
    this.wordings = new Wordings(root.dataset.wordingUrl, () => this.update());
    this.rowList.merge({ order: data.rows.map((row) => row.id), rows: data.rows });
    this.on("answered", ({ data: reply }) => Object.assign(this.made, reply.made));
  }

  part(name) {
    return this.root.querySelector(`[data-part="${name}"]`);
  }

  on(type, listener) {
    this.addEventListener(type, (event) => listener(event.detail));
  }

  emit(type, detail) {
    this.dispatchEvent(new CustomEvent(type, { detail }));
  }

  rowAt(target) {
    return this.rowList.find(target?.closest?.(".cast-row")?.dataset.id);
  }

  focus(row, field = "name") {
    this.views.get(row)?.focus(field);
  }

  /** Send a row, if it has anything new. One with no name waits for it. */
  finish(row, { accepting = false } = {}) {
    const isDue = row.proposal === "proposed" ? accepting : row.isEdited;
    if (!isDue || row.removed || row.problem?.conflict) return;
    if (row.values.name?.trim()) {
      this.#finishWithSource(row);
      this.sync.add({ do: "save", id: row.id, before: this.rowList.following(row) });
    } else if (row.isNew && !Object.values(row.edits).some((text) => text?.trim?.())) {
      Object.assign(row, { edits: {}, problem: null });
    } else if (!row.proposal) {
      row.problem = { error: gettext("This row needs a name to be saved."), field: "name" };
    }
  }

  /** Send proposed rows together. Each is placed among those that were there before. */
  acceptAll(proposed) {
    const rows = proposed.filter((row) => row.values.name?.trim());
    const ids = new Set(rows.map((row) => row.id));
    const places = rows.map((row) => {
      this.#finishWithSource(row);
      return { id: row.id, before: this.rowList.following(row).filter((id) => !ids.has(id)) };
    });
    while (places.length) this.sync.add({ do: "save_all", rows: places.splice(0, BATCH_SIZE) });
  }

  /** Finish a row and go on to the next, which starts with this one's role if it is empty. */
  advance(row) {
    const wasBlank = row.isBlank;
    this.finish(row, { accepting: true });
    let next = this.rowList.neighbour(row, 1);
    if (row.inserted && !wasBlank && !next?.isBlank) next = this.#insertBefore(next);
    if (next?.isBlank && !wasBlank) next.given = row.carried;
    row.inserted = false;
    this.update();
    this.focus(next);
  }

  /** Open an empty row below (1) or above (0) this one. */
  insert(row, side) {
    this.finish(row);
    const before = side ? this.rowList.neighbour(row, 1) : row;
    const fresh = before?.isBlank ? before : this.#insertBefore(before);
    fresh.given = row.carried;
    this.update();
    this.focus(fresh);
  }

  /** Move a row one place up (-1) or down (1). */
  moveBy(row, step) {
    const other = this.rowList.neighbour(row, step);
    if (!other || other.isBlank) return;
    this.move(row, step < 0 ? other : this.rowList.neighbour(other, 1));
    this.views.get(row).element.scrollIntoView({ block: "nearest" });
  }

  move(row, before) {
    if (row === before || row.isBlank) return;
    this.rowList.place(row, before).inserted = false;
    if (!row.isNew) this.sync.add({ do: "move", id: row.id, before: this.rowList.following(row) });
    this.update();
    this.emit("moved", { row });
  }

  setGroup(rows, group) {
    for (const row of rows.filter((one) => (one.values.group ?? "") !== group)) {
      if (row.isBlank || row.proposal) {
        row.given.group = group;
        delete row.edits.group;
      } else {
        row.edit({ group });
        this.finish(row);
      }
    }
    this.update();
  }

  remove(row) {
    const next = this.rowList.neighbour(row, 1);
    if (!next) return;
    const { isNew, isBlank, values } = row;
    if (isNew) {
      this.rowList.drop(row);
    } else {
      row.rememberBase();
      row.removed = true;
      this.sync.add({ do: "delete", id: row.id });
    }
    this.update();
    this.focus(next);
    if (!isBlank) this.emit("removed", { row, next, isNew, name: values.name ?? "" });
  }

  /** Add rows that are not stored before they are accepted, ahead of the given row or last. */
  propose(proposal, list, before = this.rowList.rows.at(-1)) {
    const rows = list.map((given) => this.rowList.place(new Row({ proposal, given }), before));
    this.update();
    this.focus(rows[0]);
  }

  /** Draw and keep what has changed. A keystroke touches `only` its row and the one below. */
  update({ only } = {}) {
    if (this.data.editable && !this.rowList.visible.at(-1)?.isBlank) this.rowList.place(new Row());
    const rows = this.rowList.visible;
    this.#arrange(rows);
    rows.forEach((row, index) => {
      const above = rows[index - 1];
      if (!only || only === row || only === above) this.views.get(row).render(index + 1, above);
    });
    if (this.data.editable) this.sync.saveDraft();
    this.emit("updated");
  }

  #finishWithSource(row) {
    if (row.isNew && !("source_label" in row.values)) row.edit(this.defaultSource);
    row.finish();
  }

  #insertBefore(before) {
    return this.rowList.place(new Row({ inserted: true }), before);
  }

  /** Put the elements in order without moving the one that has the focus, which would lose it. */
  #arrange(rows) {
    const shown = new Set(rows);
    for (const [row, view] of this.views) {
      if (shown.has(row)) continue;
      this.views.delete(row);
      view.destroy();
    }
    for (const row of rows) if (!this.views.has(row)) this.views.set(row, new RowView(row, this));
    const elements = rows.map((row) => this.views.get(row).element);
    const focused = elements.findIndex((element) => element.contains(document.activeElement));
    if (focused < 0 && elements.length && this.list.lastElementChild !== elements.at(-1)) {
      this.list.append(elements.at(-1));
    }
    const anchor = focused < 0 ? elements.length - 1 : focused;
    for (let index = anchor - 1; index >= 0; index--) {
      const [element, next] = [elements[index], elements[index + 1]];
      if (next.previousElementSibling !== element) next.before(element);
    }
    for (let index = anchor + 1; index < elements.length; index++) {
      const [previous, element] = [elements[index - 1], elements[index]];
      if (previous.nextElementSibling !== element) previous.after(element);
    }
  }
}
