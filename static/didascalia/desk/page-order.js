// The pages of a programme: drag one to another's place, and confirm a deletion.

const form = document.getElementById("arrange");
const cardOf = (event) => event.target.closest(".page-card");
let dragged = null;

form.addEventListener("submit", (event) => {
  const question = event.submitter?.dataset.confirm;
  if (question && !window.confirm(question)) event.preventDefault();
});
form.addEventListener("dragstart", (event) => {
  dragged = event.target.closest?.(".page-thumbnail") ? cardOf(event) : null;
  dragged?.classList.add("dragged");
});
form.addEventListener("dragend", () => {
  dragged?.classList.remove("dragged");
  dragged = null;
});
form.addEventListener("dragover", (event) => dragged && cardOf(event) && event.preventDefault());
form.addEventListener("drop", (event) => {
  if (!dragged) return;
  event.preventDefault();
  form.elements.place.value = cardOf(event).dataset.place;
  form.requestSubmit(document.getElementById(`move-${dragged.dataset.page}`));
});
