// What is said under a row: why it was not saved, both sides of a conflict, or a hint.

import { button, element, fill } from "../lib/dom.js";

/** Return {key, className, role, make} or nothing. It is made again only when its key changes. */
export function messageFor(row, { grid, above, isOpen }) {
  if (!grid.data.editable) return null;
  const { problem, stored } = row;
  const alert = { className: "cast-problem", role: "alert" };
  if (problem?.conflict) {
    const key = JSON.stringify([stored?.stamp, row.edits]);
    return { ...alert, key, make: () => (stored ? bothVersions : deletedMeanwhile)(row, grid) };
  }
  if (problem) return { ...alert, key: problem.error, make: () => refusal(row, grid) };
  const isFirstUse = row.lastSaved && above?.stored?.printed_role !== stored?.printed_role;
  const meaning = row.state === "saved" && grid.wordings.meaning(stored.printed_role);
  if (!meaning || meaning.roles.length || !(isOpen || isFirstUse)) return null;
  return { className: "cast-hint", key: stored.stamp, make: () => unknown(row, grid, meaning) };
}

function sentence(text) {
  return element("p", {}, text);
}

function resend(row, grid) {
  row.problem = null;
  grid.finish(row);
  grid.update();
}

function dropTyping(row, grid, label) {
  return button(label, () => {
    row.revert();
    if (!row.stored) grid.remove(row);
    grid.update();
  });
}

function refusal(row, grid) {
  const { error, field } = row.problem;
  const correct = () => {
    grid.focus(row, field);
    if (row.values[field]) grid.views.get(row).pickers.get(field)?.open();
  };
  return [
    sentence(error),
    field
      ? button(gettext("Correct it"), correct)
      : button(gettext("Try again"), () => resend(row, grid)),
    ...(row.stored ? [dropTyping(row, grid, gettext("Go back to the stored version"))] : []),
  ];
}

function bothVersions(row, grid) {
  const labels = {
    name: gettext("Name"),
    role_label: gettext("Role"),
    printed_role: gettext("Wording"),
    character: gettext("Character"),
    printed_name: gettext("Name as printed"),
    character_description: gettext("Description of the character"),
    group: gettext("Group heading"),
    assists_name: gettext("Assists"),
    note: gettext("Note"),
    source_label: gettext("Source"),
    page_label: gettext("Page"),
  };
  const [mine, theirs] = [row.values, row.stored];
  const line = (tag, ...texts) => element("tr", {}, ...texts.map((text) => element(tag, {}, text)));
  const lines = Object.keys(labels)
    .filter((field) => (mine[field] ?? "") !== (theirs[field] ?? ""))
    .map((field) => {
      const yours = field in row.edits ? mine[field] || "—" : gettext("(not changed by you)");
      return line("td", labels[field], theirs[field] || "—", yours);
    });
  const head = line("th", gettext("Field"), gettext("Stored now"), gettext("Yours"));
  const keepMine = () => {
    row.base = row.stored;
    resend(row, grid);
  };
  return [
    sentence(gettext("This credit has been changed elsewhere. What you typed is kept here.")),
    element("table", {}, head, ...lines),
    button(gettext("Save my changes"), keepMine, "btn btn-sm btn-primary"),
    dropTyping(row, grid, gettext("Keep the stored version")),
  ];
}

function deletedMeanwhile(row, grid) {
  const bringBack = () => {
    grid.sync.add({ do: "restore", id: row.id });
    resend(row, grid);
  };
  return [
    sentence(gettext("This credit has been deleted elsewhere. What you typed is kept here.")),
    button(gettext("Bring it back with my changes"), bringBack, "btn btn-sm btn-primary"),
    dropTyping(row, grid, gettext("Leave it deleted")),
  ];
}

function unknown(row, grid, { suggestions }) {
  const { printed_role: wording, role, role_label: label } = row.stored;
  if (role) {
    const question = gettext("Should “%(wording)s” always mean “%(role)s”?");
    return [
      sentence(fill(question, { wording, role: label })),
      button(gettext("Remember this"), () => grid.sync.add({ do: "remember", wording, role })),
    ];
  }
  const choose = (term) => () => {
    row.edit({ role: term.id, role_label: term.label, follows: false });
    resend(row, grid);
  };
  const text = gettext("“%(wording)s” has no role yet, and is kept as printed.");
  const useRole = gettext("Use “%(role)s”");
  return [
    sentence(fill(text, { wording })),
    ...suggestions.map((term) => button(fill(useRole, { role: term.label }), choose(term))),
  ];
}
