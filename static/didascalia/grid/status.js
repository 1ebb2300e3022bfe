// Says how the grid stands as a whole, and guards against leaving with rows unsent.

import { button, element, fill, setText } from "../lib/dom.js";
import { showFailure } from "../lib/requests.js";

const MAX_DELAY = 5000;

/** Show one passing message, with at most one thing to do about it. */
export function notify(grid, text, { label, action, isError = false } = {}) {
  const holder = grid.part("notice");
  const close = () => holder.replaceChildren();
  const act = () => {
    close();
    action();
  };
  holder.replaceChildren(
    element(
      "div",
      { className: `actions-row notice${isError ? " error" : ""}` },
      element("span", {}, text),
      action ? button(label, act) : "",
      button(gettext("Close"), close, "btn btn-sm btn-link"),
    ),
  );
}

export function watchStatus(grid) {
  grid.on("updated", () => render(grid));
  grid.on("answered", ({ step, ok, data }) => {
    if (!ok && !step.do.startsWith("save")) notify(grid, data.error, { isError: true });
    if (ok && step.do === "remember") {
      grid.wordings.lookUp(step.wording, { again: true });
      notify(grid, fill(gettext("“%(wording)s” will be recognised from now on."), step));
    }
  });
  grid.on("moved", ({ row }) => {
    const number = grid.rowList.visible.indexOf(row) + 1;
    setText(grid.part("spoken"), fill(gettext("Moved to row %(number)s."), { number }));
  });
  grid.part("unsaved").addEventListener("click", () => {
    const [row] = refused(grid);
    grid.focus(row, row.problem.field || "name");
  });
  window.addEventListener("beforeunload", (event) => {
    if (grid.sync.waiting.length || refused(grid).length) event.preventDefault();
  });
  document.addEventListener("submit", (event) => delayRecordForm(grid, event), true);
}

function refused(grid) {
  return grid.rowList.visible.filter((row) => row.problem);
}

function render(grid) {
  const { sync } = grid;
  const stored = grid.rowList.visible.filter((row) => row.stored).length;
  const counted = ngettext("%(count)s credit", "%(count)s credits", stored);
  setText(grid.part("count"), fill(counted, { count: stored }));
  setText(grid.part("status"), grid.data.editable ? progress(grid) : "");
  const count = refused(grid).length;
  const unsaved = ngettext("%(count)s row is not saved", "%(count)s rows are not saved", count);
  setText(grid.part("unsaved"), fill(unsaved, { count }));
  grid.part("unsaved").hidden = !count;
  grid.part("no-storage").hidden = sync.isDraftStored;
  showFailure(grid.part("failure"), sync.queue.failure);
}

function progress(grid) {
  const count = grid.sync.waiting.length;
  if (count) {
    const text = ngettext("%(count)s change to send", "%(count)s changes to send", count);
    return fill(text, { count });
  }
  const { rows } = grid.rowList;
  const isSaved = rows.some((row) => row.stored) && !rows.some((row) => row.isUnsaved);
  return isSaved ? gettext("All saved") : "";
}

/** Saving the record leaves the page: let the last rows go first. */
async function delayRecordForm(grid, event) {
  const { target: form, submitter } = event;
  const { sync } = grid;
  if (form.id !== "record-form" || form.dataset.wasHeld) return;
  const current = grid.rowAt(document.activeElement);
  if (current && grid.data.editable) grid.finish(current);
  grid.update();
  if (!sync.waiting.length) return;
  event.preventDefault();
  event.stopImmediatePropagation();
  const timeout = new Promise((resolve) => setTimeout(resolve, MAX_DELAY));
  await Promise.race([sync.queue.drained(), timeout]);
  form.dataset.wasHeld = "true";
  form.requestSubmit(submitter);
  delete form.dataset.wasHeld;
}
