// Starts each cast grid on the page. See docs/developer/cast-grid.md.

import { watchDeletedRows } from "./deleted-rows.js";
import { watchDragging } from "./dragging.js";
import { Grid } from "./grid.js";
import { watchKeyboard } from "./keyboard.js";
import { watchProposals } from "./proposals.js";
import { watchDefaultSource } from "./default-source.js";
import { watchStatus } from "./status.js";
import { watchCellInput } from "./cell-input.js";

const EDITING = [watchCellInput, watchDragging, watchDefaultSource, watchProposals, watchDeletedRows];

for (const root of document.querySelectorAll(".cast-grid")) {
  const data = JSON.parse(root.querySelector("script[type='application/json']").textContent);
  const grid = new Grid(root, data);
  for (const watch of [watchStatus, watchKeyboard, ...(data.editable ? EDITING : [])]) watch(grid);
  grid.update();
  root.classList.remove("is-starting");
  if (data.editable) grid.sync.restoreDrafts();
  document.addEventListener("catalogue:changed", ({ detail }) => {
    if (!["grid", "shows"].includes(detail?.from)) grid.sync.add({ do: "refresh" });
  });
}
