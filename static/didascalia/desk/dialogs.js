// The desk's dialogs: a passage, a fact added by hand, a transcription's versions, and the keys.

import { byId } from "../lib/dom.js";
import { callApi, drafts } from "./api.js";

export function setUpDialogs({ transcription, review }) {
  for (const button of document.querySelectorAll("dialog [data-close]")) {
    button.addEventListener("click", () => button.closest("dialog").close());
  }
  byId("show-keys").addEventListener("click", () => byId("keys").showModal());
  setUpPassage(byId("passage"), transcription, review);
  setUpAdding(byId("adding"), transcription, review);
  setUpVersions(byId("versions"), transcription, review);
}

/** Open the passage that was being typed when the page was left. */
export function restorePassage(transcription, review) {
  if (drafts.get(`passage:${transcription.page.id}`)) openPassage(transcription, review);
}

function openPassage(transcription, review) {
  const dialog = byId("passage");
  const form = dialog.querySelector("form");
  form.elements.text.value = transcription.selectedText;
  const { id } = review.destination;
  Object.assign(form.elements.production, { value: id ?? "", disabled: !id, checked: false });
  form.dataset.draft = `passage:${transcription.page.id}`;
  drafts.restoreForm(form);
  dialog.querySelector(".notice").hidden = true;
  dialog.showModal();
}

function setUpPassage(dialog, transcription, review) {
  const form = dialog.querySelector("form");
  const notice = dialog.querySelector(".notice");
  byId("make-passage").addEventListener("click", () => {
    // The kind and the language stay, since a programme often has several biographies in a row.
    for (const name of ["title", "agent_text"]) {
      form.elements[name].value = "";
      form.elements[name].dispatchEvent(new Event("input"));
    }
    openPassage(transcription, review);
  });
  for (const type of ["input", "change"]) form.addEventListener(type, () => dialog.open && drafts.saveForm(form));
  dialog.addEventListener("close", () => drafts.delete(form.dataset.draft));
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
  byId("show-adding").addEventListener("click", () => {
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
  byId("show-versions").addEventListener("click", async () => {
    const { versions, error } = await callApi(`page/${transcription.page.id}/versions/`);
    if (error) return review.showMessage(error, { failed: true });
    choice.replaceChildren(...versions.map(({ label, text }) => new Option(label, text)));
    box.value = choice.value;
    restore.disabled = !versions.length;
    dialog.showModal();
  });
}
