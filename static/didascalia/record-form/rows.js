// Adds and removes the rows of a form's parts, which may hold parts of their own.

export function addRow(part) {
  const { prefix } = part.dataset;
  const total = part.querySelector(":scope > [name$=-TOTAL_FORMS]");
  const blank = part.querySelector(":scope > template").innerHTML;
  const rows = part.querySelector(":scope > .rows");
  rows.insertAdjacentHTML(
    "beforeend",
    blank.replaceAll(`${prefix}-__prefix__`, `${prefix}-${total.value}`),
  );
  total.value = Number(total.value) + 1;
  showChosenFields(rows.lastElementChild);
  rows.lastElementChild.querySelector(".field :is(input:not([type=hidden]), select, textarea)").focus();
}

function toggleRemoval(row) {
  const removed = row.classList.toggle("removed");
  const mark = row.querySelector(":scope > [name$=-DELETE]");
  mark.value = removed ? "on" : "";
  lockIfRemoved(row);
  mark.dispatchEvent(new Event("change", { bubbles: true }));
}

function lockIfRemoved(row) {
  for (const child of row.querySelectorAll(":scope > :is(div, details)")) {
    child.inert = row.classList.contains("removed");
  }
}

/** A list marked `data-chooses` names the one field of its line that is in use. */
function showChosenFields(scope) {
  for (const select of scope.querySelectorAll("select[data-chooses]")) {
    for (const { value } of select.options) {
      select.closest(".line").querySelector(`.field-${value}`).hidden = value !== select.value;
    }
  }
}

export function watchRows(form) {
  form.addEventListener("click", ({ target }) => {
    if (target.closest(".add-row")) addRow(target.closest(".part"));
    else if (target.closest(".remove-row")) toggleRemoval(target.closest(".row-form"));
  });
  form.addEventListener("change", ({ target }) => {
    if (target.matches("[data-chooses]")) showChosenFields(target.closest(".line"));
  });
  // A fold that holds no row yet opens on a blank one.
  form.addEventListener(
    "toggle",
    ({ target }) => {
      const part = target.matches(".line > .more[open]") && target.querySelector(".part");
      if (part && !part.querySelector(".row-form") && !part.closest(":disabled")) addRow(part);
    },
    true,
  );
  form.querySelectorAll(".row-form.removed").forEach(lockIfRemoved);
  showChosenFields(form);
}
