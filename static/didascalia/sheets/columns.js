// Shows each column only the readings that its target has a use for.

const APPLIES = {
  commas: /^(name|wording|credits|author|role:.+)$/,
  date_orders: /^(start|end|show|show_date)$/,
};

function refresh(row) {
  const target = row.querySelector("select").value;
  row.classList.toggle("left-out", target === "ignore");
  for (const reading of row.querySelectorAll("[data-reading]")) {
    reading.hidden = !APPLIES[reading.dataset.reading].test(target);
  }
}

for (const row of document.querySelectorAll(".sheet-columns tbody tr")) {
  refresh(row);
  row.addEventListener("change", () => refresh(row));
}
