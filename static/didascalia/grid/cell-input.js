// Turns what is typed or picked in a cell into edits of its row.

import { Picker } from "../picker/picker.js";
import { newId } from "../lib/ids.js";

const PAUSE = 200;
// For each cell with a picker, the field that holds the id of what was picked.
const LINKS = {
  name: "agent",
  role_label: "role",
  character: "text_character",
  assists_name: "assists",
  source_label: "source",
  page_label: "source_page",
};

export function watchCellInput(grid) {
  let timer = 0;
  const listen = (type, act) =>
    grid.list.addEventListener(type, (event) => {
      const row = grid.rowAt(event.target);
      const { field } = event.target.dataset;
      if (row && field) act(row, field, event);
    });
  listen("focusin", (row, field) => attachPicker(grid, row, field));
  listen("input", (row, field, { target }) => {
    row.edit(typed(row, field, target.value));
    if (field === "printed_role") {
      clearTimeout(timer);
      timer = setTimeout(() => grid.wordings.lookUp(target.value), PAUSE);
    }
    grid.update({ only: row });
  });
  listen("picker:pick", (row, field, event) => {
    takePick(grid, row, field, event);
    grid.update();
  });
  grid.on("answered", ({ step, row, ok }) => {
    if (step.do !== "save" || !ok || !row.stored) return;
    const mayNeedHint = !row.stored.role || row.lastSaved.role_chosen;
    if (mayNeedHint) grid.wordings.lookUp(row.stored.printed_role);
  });
}

function attachPicker(grid, row, field) {
  const view = grid.views.get(row);
  const options = !view.pickers.has(field) && pickerOptions(grid, row, field);
  if (!options) return;
  view.pickers.set(field, new Picker(view.input(field), { arrowOpens: false, ...options }));
}

function pickerOptions(grid, row, field) {
  const create = [
    { kind: "person", label: gettext("New person “%(name)s”") },
    { kind: "group", label: gettext("New company or group “%(name)s”") },
  ];
  const { charactersUrl: url } = grid.root.dataset;
  return {
    name: { source: "agent", freeText: true, create },
    role_label: { source: "role" },
    character: grid.data.characters.length > 0 && { url, freeText: true },
    assists_name: { source: "agent", freeText: true },
    source_label: { source: "programme" },
    page_label: { source: "page", params: () => ({ programme: row.values.source ?? "" }) },
  }[field];
}

function typed(row, field, text) {
  const more = {
    name: () => ({ agent: "", is_new: false, ...(row.edits.is_new && { kind: "" }) }),
    role_label: () => roleTyped(row, text),
    printed_role: () => wordingTyped(row, text),
    character: () => ({ relink: true }),
    text_character: () => ({ relink: false }),
    assists_name: () => ({ assists: "" }),
    source_label: () => ({ source: "", source_page: "", page_label: "" }),
    page_label: () => ({ source_page: "" }),
  }[field];
  return { ...more?.(), [field]: text };
}

/** Another job makes the rest of what was carried down from the row above out of place. */
function withoutCarried(row, ...fields) {
  if (!row.isNew || row.proposal) return {};
  const carried = fields.filter((name) => !(name in row.edits));
  return Object.fromEntries(carried.map((name) => [name, ""]));
}

function roleTyped(row, text) {
  const follows = !text && Boolean(row.edits.printed_role);
  const chosen = { role: "", role_chosen: Boolean(text), follows };
  return { ...withoutCarried(row, "printed_role", "group"), ...chosen };
}

/** The role follows the wording, unless someone chose it for this credit. */
function wordingTyped(row, text) {
  const letters = (wording = "") => wording.toLowerCase().replace(/\P{L}/gu, "");
  const before = letters(row.seen?.printed_role);
  const isSettled = row.seen?.role && (!before || before === letters(text));
  const follows = !row.values.role_chosen && !isSettled;
  return { ...withoutCarried(row, ...(follows ? ["role", "role_label"] : []), "group"), follows };
}

/** A fast typist has left the cell, or even the row, by the time that a name has been looked up. */
function takePick(grid, row, field, { target, detail }) {
  const values = picked(grid, row, field, detail);
  if (target === document.activeElement) {
    row.edit({ ...typed(row, field, values[field]), ...values });
  } else {
    Object.assign(row.unsentLayer(field) ?? {}, values);
  }
  if (field !== "role_label") return;
  grid.wordings.lookUp(values.printed_role);
  for (const { given } of grid.rowList.rows) {
    if (!given.role && given.role_label?.trim() === detail.typed) Object.assign(given, values);
  }
}

function picked(grid, row, field, { item, typed: text, isAutomatic }) {
  // Nobody chose a name that was only typed in full, so the server may still have a doubt about it.
  const id = isAutomatic && field === "name" ? "" : item.id;
  const values = { [field]: item.label, [LINKS[field]]: id };
  if (item.create) {
    const same = (other) => other.is_new && other.name === item.label && other.kind === item.create;
    const agent = grid.rowList.rows.map((other) => other.values).find(same)?.agent ?? newId();
    return { ...values, agent, is_new: true, kind: item.create };
  }
  if (field === "role_label" && item.wording && !row.values.printed_role) {
    return { ...values, printed_role: text, follows: true };
  }
  return values;
}
