// Rows that come from elsewhere: pasted text, a text's characters, another production.

import { Picker } from "../picker/picker.js";
import { fill, setText } from "../lib/dom.js";
import { DraftStore } from "../lib/drafts.js";
import { request } from "../lib/requests.js";
import { notify } from "./status.js";

const MAX_NAMES_SHOWN = 12;

export function watchProposals(grid) {
  const proposedAs = (proposal) => grid.rowList.rows.filter((row) => row.proposal === proposal);
  const onClick = (part, act) =>
    grid.part(part).addEventListener("click", () => {
      act();
      grid.update();
      grid.focus(grid.rowList.visible.at(-1));
    });
  const discard = (rows) => rows.forEach((row) => grid.rowList.drop(row));
  onClick("accept", () => grid.acceptAll(proposedAs("proposed")));
  onClick("discard", () => discard(proposedAs("proposed")));
  onClick("unfill", () => discard(proposedAs("uncast")));
  grid.on("updated", () => {
    const count = proposedAs("proposed").length;
    const text = ngettext(
      "%(count)s proposed row is not saved yet. Enter accepts it.",
      "%(count)s proposed rows are not saved yet. Enter accepts one.",
      count,
    );
    grid.part("proposals").hidden = !count;
    setText(grid.part("proposed"), fill(text, { count }));
    grid.part("unfill").hidden = !proposedAs("uncast").length;
  });
  grid.on("answered", ({ data }) => {
    const credits = Object.values(data.repeated ?? {});
    const text = gettext("Already among the credits, and not added again: %(credits)s");
    if (credits.length) notify(grid, fill(text, { credits: someOf(credits) }));
  });
  watchPasting(grid);
  watchCharacters(grid);
  if (grid.part("original")) watchCopying(grid);
}

function someOf(names) {
  return [...names.slice(0, MAX_NAMES_SHOWN), ...(names.length > MAX_NAMES_SHOWN ? ["…"] : [])].join(", ");
}

function watchPasting(grid) {
  const box = grid.part("pasted");
  const drafts = new DraftStore("didascalia:paste:");
  const keepText = () => drafts.set(grid.data.key, box.value || null);
  const setBox = (text) => {
    box.value = text;
    if (text) box.closest("details").open = true;
    keepText();
  };
  setBox(drafts.get(grid.data.key) ?? "");
  box.addEventListener("input", keepText);
  const read = async (text, before) => {
    const { ok, data } = await request(grid.root.dataset.pasteUrl, { text });
    const found = Boolean(ok && data.rows.length);
    // What could not be read stays in the box, to be corrected or tried again.
    setBox(found ? "" : text);
    box.closest("details").open = !found;
    if (found) return grid.propose("proposed", data.rows, grid.rowList.find(before?.id));
    const nothing = gettext("No credit was found. Write each line as “Job: Name”, and try again.");
    return notify(grid, data.error ?? nothing, { isError: true });
  };
  grid.part("read").addEventListener("click", () => read(box.value));
  grid.list.addEventListener("paste", (event) => {
    const text = event.clipboardData.getData("text/plain");
    if (!/[\r\n]/.test(text.trim()) || !event.target.closest(".cast-line")) return;
    event.preventDefault();
    const row = grid.rowAt(event.target);
    read(text, row.isBlank ? row : grid.rowList.neighbour(row, 1));
  });
}

function uncast(grid, rows) {
  const cast = new Set(rows.flatMap(({ values }) => [values.text_character, values.character]));
  return grid.data.characters.filter(({ id, name }) => !cast.has(id) && !cast.has(name));
}

function watchCharacters(grid) {
  if (!grid.data.characters.length) return;
  grid.on("updated", () => {
    const left = uncast(grid, grid.rowList.visible.filter((row) => !row.proposal));
    const text = ngettext(
      "%(count)s character is not cast yet: %(names)s",
      "%(count)s characters are not cast yet: %(names)s",
      left.length,
    );
    const some = fill(text, { count: left.length, names: someOf(left.map(({ name }) => name)) });
    const none = gettext("Every character of the text is cast.");
    setText(grid.part("uncast"), left.length ? some : none);
    grid.part("fill").hidden = !uncast(grid, grid.rowList.visible).length;
  });
  grid.part("fill").addEventListener("click", () => {
    const rows = uncast(grid, grid.rowList.visible).map(({ id, name, description, group }) => ({
      ...grid.data.actor,
      character: name,
      text_character: id,
      character_description: description,
      group,
    }));
    grid.propose("uncast", rows);
  });
}

function watchCopying(grid) {
  const picker = new Picker(grid.part("original"), { source: "production" });
  grid.part("copy").addEventListener("click", async () => {
    const original = await picker.settled();
    if (!original) {
      return notify(grid, gettext("Choose a production from the list."), { isError: true });
    }
    grid.sync.add({ do: "copy", original: original.id, ...grid.defaultSource });
    picker.set(null);
    picker.input.closest("details").open = false;
    return grid.update();
  });
  grid.on("answered", ({ step, ok, data }) => {
    if (step.do !== "copy" || !ok) return;
    const count = data.made;
    if (!count) return notify(grid, gettext("That production has no credit that this one lacks."));
    const text = ngettext("%(count)s credit was copied.", "%(count)s credits were copied.", count);
    const action = () => grid.sync.add({ do: "undo_copy", change_set: data.change_set_id });
    return notify(grid, fill(text, { count }), { label: gettext("Undo"), action });
  });
}
