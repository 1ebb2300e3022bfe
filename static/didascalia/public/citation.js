// Offer a button that copies the citation. Without scripts, one click on the text selects it.

async function copy(button) {
  const citation = document.getElementById(button.dataset.copy);
  const status = button.nextElementSibling;
  try {
    await navigator.clipboard.writeText(citation.textContent.trim());
    status.textContent = button.dataset.done;
  } catch {
    getSelection().selectAllChildren(citation);
    status.textContent = button.dataset.failed;
  }
}

for (const button of document.querySelectorAll("[data-copy]")) {
  button.hidden = false;
  button.addEventListener("click", () => copy(button));
}
