// The rows in their order, and how the server's replies are merged into them.

import { Row } from "./row.js";

export class RowList {
  rows = [];

  get visible() {
    return this.rows.filter((row) => !row.removed);
  }

  get stamps() {
    const stored = this.rows.filter((row) => row.stored);
    return Object.fromEntries(stored.map((row) => [row.id, row.stored.stamp]));
  }

  find(id) {
    return this.rows.find((row) => row.id === id);
  }

  neighbour(row, step) {
    const { visible } = this;
    return visible[visible.indexOf(row) + step];
  }

  /** Put a row, new or not, before another, or last. */
  place(row, before) {
    this.drop(row);
    const index = this.rows.indexOf(before);
    this.rows.splice(index < 0 ? this.rows.length : index, 0, row);
    return row;
  }

  drop(row) {
    this.rows = this.rows.filter((other) => other !== row);
  }

  /** The ids after a row, as far as one that is stored. They tell the server its place. */
  following(row) {
    const later = this.rows.slice(this.rows.indexOf(row) + 1).filter((other) => !other.isBlank);
    const sure = later.findIndex((other) => other.stored && !other.removed);
    return (sure < 0 ? later : later.slice(0, sure + 1)).map((other) => other.id);
  }

  /** Take the server's order and changed rows. With `keepOrder`, moves are still on their way. */
  merge({ order, rows }, { keepOrder = false } = {}) {
    const stored = new Set(order);
    const byId = new Map(this.rows.map((row) => [row.id, row]));
    for (const values of rows) {
      if (!byId.has(values.id)) byId.set(values.id, new Row({ id: values.id }));
      byId.get(values.id).stored = values;
    }
    this.rows = this.rows.filter((row) => stored.has(row.id) || !row.stored || row.isUnsaved);
    for (const row of this.rows) if (!stored.has(row.id)) row.stored = null;
    const listed = order.map((id) => byId.get(id)).filter(Boolean);
    this.rows = keepOrder ? this.#withAddedRows(listed) : this.#withDrafts(listed);
  }

  /** The server's order, each unstored row staying before the stored row that it stood before. */
  #withDrafts(listed) {
    const before = new Map();
    let drafts = [];
    for (const row of this.rows) {
      if (row.stored) {
        before.set(row, drafts);
        drafts = [];
      } else {
        drafts.push(row);
      }
    }
    return [...listed.flatMap((row) => [...(before.get(row) ?? []), row]), ...drafts];
  }

  #withAddedRows(listed) {
    const rows = [...this.rows];
    const known = new Set(rows);
    listed.forEach((row, index) => {
      if (!known.has(row)) rows.splice(rows.indexOf(listed[index - 1]) + 1, 0, row);
    });
    return rows;
  }
}
