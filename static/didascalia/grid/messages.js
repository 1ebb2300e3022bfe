// What is said under a row: why it was not saved, both sides of a conflict, a question, or a hint.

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
  if (row.question && row.state === "saved") {
    const make = () => [sentence(row.question.text), ...answers(row, grid, row.question)];
    return { className: "cast-hint", role: "status", key: row.question.key, make };
  }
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

/** A button for each answer. The one that the server has taken only closes the question. */
function answers(row, grid, { key, options, answer: taken, further }) {
  const choose = (value) => () => {
    if (value === taken) {
      row.question = null;
      return grid.update();
    }
    // A saved row is sent again as it was typed, without what the server made of its names.
    const unresolved = { agent: "", assists: "", printed_name: "" };
    const typed = row.problem ? {} : { ...unresolved, ...row.lastSaved, stamp: row.stored.stamp, further };
    row.edit({ ...typed, answers: { ...row.values.answers, ...typed.answers, [key]: value } });
    return resend(row, grid);
  };
  return options.map(([value, label]) =>
    button(label, choose(value), value === taken ? "btn btn-sm btn-secondary" : undefined),
  );
}

function refusal(row, grid) {
  const { error, field, question } = row.problem;
  const correct = () => {
    grid.focus(row, field);
    if (row.values[field]) grid.views.get(row).pickers.get(field)?.open();
  };
  return [
    sentence(error),
    ...(question ? answers(row, grid, question) : []),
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
    instrument: gettext("Instrument or voice"),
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
    element("table", { className: "both-versions" }, head, ...lines),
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
