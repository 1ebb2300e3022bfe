// The grid's keys and buttons, and what happens when a row is left. docs/archivist lists the keys.

const CLICK_TIME = 300;

function toggleDetails(grid, row) {
  const view = grid.views.get(row);
  if (view.isOpen) {
    view.focus("name");
    view.open(false);
  } else {
    view.focus("printed_name");
  }
}

function joinGroupAbove(grid, row, field) {
  grid.setGroup([row], grid.rowList.neighbour(row, -1)?.values.group ?? "");
  if (field) grid.focus(grid.rowList.neighbour(row, 1), field);
}

function step(direction) {
  return (grid, row, field) => {
    const other = grid.rowList.neighbour(row, direction);
    const view = grid.views.get(other);
    if (view) view.focus(view.isOpen || view.input(field)?.closest(".cast-line") ? field : "name");
  };
}

const READ_ONLY_ACTIONS = { details: toggleDetails, previous: step(-1), next: step(1) };
const ACTIONS = {
  ...READ_ONLY_ACTIONS,
  advance: (grid, row) => {
    const view = grid.views.get(row);
    grid.advance(row);
    if (view.isOpen && !view.element.contains(document.activeElement)) view.open(false);
  },
  below: (grid, row) => grid.insert(row, 1),
  above: (grid, row) => grid.insert(row, 0),
  up: (grid, row) => grid.moveBy(row, -1),
  down: (grid, row) => grid.moveBy(row, 1),
  remove: (grid, row) => grid.remove(row),
  group: (grid, row) => grid.focus(row, "group"),
  join: joinGroupAbove,
};
const KEYS = {
  Enter: "advance",
  ArrowUp: "previous",
  ArrowDown: "next",
  F2: "details",
  "Ctrl+Enter": "details",
  "Shift+Enter": "below",
  "Ctrl+Shift+Enter": "above",
  "Alt+ArrowUp": "up",
  "Alt+ArrowDown": "down",
  "Alt+Delete": "remove",
  "Ctrl+g": "group",
  "Ctrl+Shift+g": "join",
};

function shortcutOf({ key = "", ctrlKey, metaKey, altKey, shiftKey }) {
  const held = [(ctrlKey || metaKey) && "Ctrl", altKey && "Alt", shiftKey && "Shift"];
  return [...held.filter(Boolean), key.length === 1 ? key.toLowerCase() : key].join("+");
}

export function watchKeyboard(grid) {
  const actions = grid.data.editable ? ACTIONS : READ_ONLY_ACTIONS;
  const onKey = (event) => {
    const { target } = event;
    const row = grid.rowAt(target);
    if (!row || event.isComposing) return;
    const closes = event.key === "Escape" && grid.views.get(row).isOpen;
    const action = actions[closes ? "details" : KEYS[shortcutOf(event)]];
    const isOwnKey = target.options && event.key.startsWith("Arrow");
    if (!action || isOwnKey || !(closes || target.dataset.field)) return;
    event.preventDefault();
    event.stopPropagation();
    action(grid, row, target.dataset.field);
  };
  grid.list.addEventListener("keydown", onKey);
  // These come before the picker, which would take the arrows for its list.
  grid.list.addEventListener("keydown", (event) => event.altKey && onKey(event), true);
  grid.list.addEventListener("click", ({ target }) => {
    const name = target.closest("[data-action]")?.dataset.action;
    if (name) actions[name]?.(grid, grid.rowAt(target));
  });
  if (!grid.data.editable) return;
  watchLeaving(grid);
  watchHeadings(grid);
}

function watchLeaving(grid) {
  grid.list.addEventListener("focusout", ({ target, relatedTarget }) => {
    const row = grid.rowAt(target);
    // A glance at another window leaves the cell focused, and its name perhaps half typed.
    if (!row || target === document.activeElement || grid.rowAt(relatedTarget) === row) return;
    if (!row.problem) grid.finish(row);
    setTimeout(() => grid.update());
    // Not at once: the rows below would slip from under a click.
    if (row.isBlank) setTimeout(() => dropIfAbandoned(grid, row), CLICK_TIME);
  });
}

function dropIfAbandoned(grid, row) {
  const isLast = grid.rowList.visible.at(-1) === row;
  if (!row.isBlank || isLast || grid.rowAt(document.activeElement) === row) return;
  grid.rowList.drop(row);
  grid.update();
}

/** Retyping a heading renames the whole group under it. */
function watchHeadings(grid) {
  grid.list.addEventListener("change", ({ target }) => {
    if (!target.matches(".cast-heading")) return;
    const first = grid.rowAt(target);
    const rows = grid.rowList.visible.slice(grid.rowList.visible.indexOf(first));
    const end = rows.findIndex((row) => row.values.group !== first.values.group);
    grid.setGroup(end < 0 ? rows : rows.slice(0, end), target.value.trim());
  });
  grid.list.addEventListener("keydown", ({ target, key }) => {
    if (key === "Enter" && target.matches(".cast-heading")) grid.focus(grid.rowAt(target));
  });
}
