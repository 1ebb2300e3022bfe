// Chooses the width of a text box's tabs, so that the rows of a table show as columns.

const ruler = document.createElement("canvas").getContext("2d");
const STEP = 8;
const LEAST_GAP = 12;
const MOST_ROWS = 300;
// A row that wraps is as bad as this many that are out of line.
const WRAPPING_COST = 3;

/** Sets `tab-size` on the box's parent, which the marks behind the text share. */
export function alignColumns(box) {
  const { fontSize, fontFamily, paddingLeft } = getComputedStyle(box);
  ruler.font = `${fontSize} ${fontFamily}`;
  const lines = box.value.split("\n").filter((line) => line.includes("\t")).slice(0, MOST_ROWS);
  const rows = lines.map((line) => line.split("\t").map((cell) => ruler.measureText(cell).width));
  const room = box.clientWidth - 2 * parseFloat(paddingLeft);
  let best = { stop: 6 * STEP, cost: Infinity };
  for (let stop = best.stop; stop < room; stop += STEP) {
    const cost = costOf(rows, stop, room);
    if (cost < best.cost) best = { stop, cost };
  }
  box.parentElement.style.tabSize = `${best.stop}px`;
}

function costOf(rows, stop, room) {
  const nextStop = (x) => stop * Math.ceil((x + LEAST_GAP) / stop);
  const rowsByColumn = new Map();
  let wrapped = 0;
  for (const [first, ...others] of rows) {
    rowsByColumn.set(nextStop(first), (rowsByColumn.get(nextStop(first)) ?? 0) + 1);
    if (others.reduce((x, width) => nextStop(x) + width, first) > room) wrapped += 1;
  }
  // The browser needs less of a gap than is wanted here, and would stop one column sooner.
  const tight = rows.filter(([first]) => nextStop(first) - stop > first).length;
  return WRAPPING_COST * wrapped + tight + rows.length - Math.max(0, ...rowsByColumn.values());
}
