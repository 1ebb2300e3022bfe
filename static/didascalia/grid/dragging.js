// Reorders rows with the mouse, by their handle.

export function watchDragging(grid) {
  let dragged = null;
  let marked = null;

  const mark = (row) => {
    marked?.classList.remove("is-drop-target");
    marked = grid.views.get(row)?.element;
    marked?.classList.add("is-drop-target");
  };
  const rowAfterPointer = ({ target, clientY }) => {
    const row = grid.rowAt(target);
    const box = grid.views.get(row)?.element.getBoundingClientRect();
    const isLowerHalf = box && clientY > box.top + box.height / 2 + 1;
    return (isLowerHalf && grid.rowList.neighbour(row, 1)) || row;
  };

  grid.list.addEventListener("dragstart", (event) => {
    if (!event.target.matches?.(".cast-handle")) return;
    dragged = grid.rowAt(event.target);
    event.dataTransfer.effectAllowed = "move";
    event.dataTransfer.setData("application/x-credit", dragged.id);
    event.dataTransfer.setDragImage(grid.views.get(dragged).element, 0, 0);
  });
  grid.list.addEventListener("dragover", (event) => {
    if (!dragged) return;
    event.preventDefault();
    mark(rowAfterPointer(event));
  });
  grid.list.addEventListener("drop", (event) => {
    const before = dragged && rowAfterPointer(event);
    if (!before) return;
    event.preventDefault();
    grid.move(dragged, before);
    joinSurroundingGroup(grid, dragged);
  });
  grid.list.addEventListener("dragend", () => {
    dragged = null;
    mark(null);
  });
}

function joinSurroundingGroup(grid, row) {
  const [above, below] = [-1, 1].map((step) => grid.rowList.neighbour(row, step)?.values.group);
  if (above && above === below) grid.setGroup([row], above);
}
