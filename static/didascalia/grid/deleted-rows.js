// Brings deleted rows back: the last one at once, and earlier ones from the record's history.

import { button, element, fill } from "../lib/dom.js";
import { request } from "../lib/requests.js";
import { notify } from "./status.js";

export function watchDeletedRows(grid) {
  const list = grid.part("deleted");
  const fold = list.closest("details");
  const restore = (id) => {
    grid.sync.add({ do: "restore", id });
    grid.update();
  };
  const entry = ({ id, name, detail }) =>
    element(
      "li",
      {},
      element("span", {}, detail ? `${name} (${detail})` : name),
      button(gettext("Bring back"), () => restore(id)),
    );
  const load = async () => {
    if (!fold.open) return;
    const { ok, data } = await request(grid.root.dataset.deletedUrl);
    const none = data.error ?? gettext("No row has been deleted.");
    list.replaceChildren(...(ok && data.rows.length ? data.rows.map(entry) : [element("li", {}, none)]));
  };

  fold.addEventListener("toggle", load);
  grid.on("answered", ({ step }) => {
    if (list.contains(document.activeElement)) fold.firstElementChild.focus();
    if (step.do === "delete" || step.do === "restore") load();
  });
  grid.on("removed", ({ row, next, isNew, name }) => {
    const putBack = () => {
      grid.rowList.place(row, next);
      grid.update();
    };
    const text = name
      ? gettext("The row of %(name)s was deleted.")
      : gettext("The row was deleted.");
    const action = isNew ? putBack : () => restore(row.id);
    notify(grid, fill(text, { name }), { label: gettext("Bring back"), action });
  });
}
