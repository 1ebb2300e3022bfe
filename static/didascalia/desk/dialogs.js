// The desk's dialogs: a passage, a fact added by hand, a transcription's versions, and the keys.

import { callApi } from "./api.js";

const field = (id) => document.getElementById(id);

export function setUpDialogs({ transcription, review }) {
  for (const button of document.querySelectorAll("dialog [data-close]")) {
    button.addEventListener("click", () => button.closest("dialog").close());
  }
  field("show-keys").addEventListener("click", () => field("keys").showModal());
  setUpPassage(field("passage"), transcription, review);
  setUpAdding(field("adding"), transcription, review);
  setUpVersions(field("versions"), transcription, review);
}

function setUpPassage(dialog, transcription, review) {
  const form = dialog.querySelector("form");
  const notice = dialog.querySelector(".notice");
  field("make-passage").addEventListener("click", () => {
    // The kind and the language stay: biographies come in runs.
    for (const name of ["title", "agent_text"]) {
      form.elements[name].value = "";
      form.elements[name].dispatchEvent(new Event("input"));
    }
    form.elements.text.value = transcription.selectedText;
    const { id } = review.destination;
    Object.assign(form.elements.production, { value: id ?? "", disabled: !id, checked: false });
    notice.hidden = true;
    dialog.showModal();
  });
  form.addEventListener("submit", async (event) => {
    event.preventDefault();
    const reply = await callApi(`page/${transcription.page.id}/passage/`, Object.fromEntries(new FormData(form)));
    notice.textContent = reply.error ?? "";
    notice.hidden = !reply.error;
    if (reply.error) return;
    dialog.close();
    review.stored(reply);
    review.refresh();
  });
}

function setUpAdding(dialog, transcription, review) {
  field("show-adding").addEventListener("click", () => {
    dialog.querySelector("blockquote").textContent = transcription.selectedText.slice(0, 300);
    dialog.showModal();
  });
  dialog.addEventListener("click", ({ target: { dataset } }) => {
    if (!dataset.add) return;
    dialog.close();
    const [offset] = transcription.selection;
    review.add({ type: dataset.add, page: transcription.page.id, words: transcription.selectedText, offset: `${offset}` });
  });
}

function setUpVersions(dialog, transcription, review) {
  const [choice, box, restore] = ["select", "textarea", "[data-restore]"].map((part) => dialog.querySelector(part));
  choice.addEventListener("change", () => (box.value = choice.value));
  restore.addEventListener("click", () => {
    transcription.replaceText(box.value);
    dialog.close();
  });
  field("show-versions").addEventListener("click", async () => {
    const { versions, error } = await callApi(`page/${transcription.page.id}/versions/`);
    if (error) return review.showMessage(error, { failed: true });
    choice.replaceChildren(...versions.map(({ label, text }) => new Option(label, text)));
    box.value = choice.value;
    restore.disabled = !versions.length;
    dialog.showModal();
  });
}
