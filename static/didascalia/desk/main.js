// Joins the desk's three panes: the scan, its transcription and the review.

import { byId } from "../lib/dom.js";
import { csrfToken } from "../lib/requests.js";
import { restorePassage, setUpDialogs } from "./dialogs.js";
import { Autosave } from "./autosave.js";
import { onDrop } from "./file-drop.js";
import { Ocr } from "./ocr.js";
import { Review } from "./review.js";
import { callApi, settings } from "./api.js";
import { TranscriptionBox } from "./transcription-box.js";
import { Viewer } from "./viewer.js";

const { pages } = settings;
const wanted = new URLSearchParams(location.search);
const scopeChoice = byId("scope");
const usualScope = settings.readsWhole ? "all" : "page";
let selection = null;
/** The words of a stored credit that was asked for: {page, span, boxes}. They are lit until the next move. */
let source = null;

const autosave = new Autosave(pages);
const transcription = new TranscriptionBox(autosave);
const desk = { scope, mark, saved: () => autosave.flush(), showProposals };
const review = new Review(desk, wanted.get("production"));
const ocr = new Ocr({ advanced: reloadFromServer, saved: desk.saved });
const viewer = new Viewer({
  rotated: ({ id, rotation }) => settings.mayEdit && callApi(`page/${id}/rotation/`, { rotation }),
  turnBy: (step) => turnBy(settings.rightToLeft ? -step : step),
  pointed: (key) => pointAt(review.proposals.find((proposal) => proposal.key === key)),
});

function scope() {
  return { page: scopeChoice.value === "all" ? null : transcription.page.id, selection };
}

function setScope(value, span = null) {
  selection = span;
  scopeChoice.querySelector("[value=selection]").hidden = !span;
  scopeChoice.value = value;
}

function mark({ reveal = false } = {}) {
  if (reveal) source = null;
  const { current } = review.list;
  if (reveal && current && scopeChoice.value === "all") turnTo(current.page);
  const here = review.proposals.filter(({ page }) => page === transcription.page.id);
  const marks = here.map((proposal) => ({
    key: proposal.key,
    span: proposal.span,
    boxes: proposal.boxes,
    className: `${review.stateOf(proposal)} ${proposal.doubts.length ? "doubtful" : ""} ${review.list.isSelected(proposal) ? "selected" : ""}`,
    current: proposal === current && !source,
  }));
  if (source?.page === transcription.page.id) marks.push({ ...source, className: "recorded", current: true });
  for (const pane of [transcription, viewer]) pane.mark(marks, { reveal: reveal || source?.isNew });
  if (source) source.isNew = false;
  const id = review.destination.linked;
  const address = `?${new URLSearchParams({ page: transcription.page.id, ...(id && { production: id }) })}`;
  if (address !== location.search) history.replaceState(null, "", address);
}

function pointAt(proposal) {
  if (!proposal) return;
  review.list.setCurrent(proposal);
  byId("proposals-tab").scrollTop = review.list.rowOf(proposal).offsetTop - 80;
}

async function showSource(page, credit) {
  turnTo(page);
  await autosave.flush();
  const place = await callApi(`page/${page}/credit/${credit}/`);
  source = place.span ? { page, span: place.span, boxes: place.boxes, isNew: true } : null;
  if (!source) review.showMessage(place.error ?? gettext("That name is not in this page's transcription."));
  mark();
}

function show(page) {
  review.destination.turnTo(page.id);
  for (const pane of [transcription, viewer, ocr]) pane.show(page);
  byId("page").value = page.id;
  byId("previous-page").disabled = page === pages[0];
  byId("next-page").disabled = page === pages.at(-1);
  updateSelectionButtons();
}

function turnTo(id) {
  const page = pages.find((page) => page.id === id);
  if (!page || page === transcription.page) return;
  show(page);
  autosave.refresh(page);
  if (scopeChoice.value !== "all") {
    setScope("page");
    review.destination.takeUpDecisions();
    review.refresh();
  }
  mark();
}

function turnBy(step) {
  turnTo(pages[pages.indexOf(transcription.page) + step]?.id);
}

async function reloadFromServer() {
  await autosave.refresh(transcription.page);
  review.refresh();
}

function showTab(id) {
  for (const tab of document.querySelectorAll("[data-tab]")) {
    tab.setAttribute("aria-pressed", tab.dataset.tab === id);
    byId(tab.dataset.tab).hidden = tab.dataset.tab !== id;
  }
}

/** Show the proposals, over a stretch of the page that takes in this place. */
function showProposals(offset) {
  if (selection && (offset < selection[0] || offset >= selection[1])) setScope(usualScope);
  showTab("proposals-tab");
}

function updateSelectionButtons() {
  for (const id of ["read-selection", "make-passage", "show-adding"]) byId(id).disabled = !transcription.selection;
}

async function goToProposals() {
  if (transcription.selection) setScope("selection", transcription.selection);
  showTab("proposals-tab");
  // At once: a key pressed while the page is being read must not land in the text.
  byId("proposals").focus();
  await autosave.flush();
  await review.refresh();
  if (document.activeElement !== byId("proposals")) return;
  if (review.proposals.length) review.list.focus();
  else byId("transcription").focus();
}

function onKey(event) {
  const { key, target, altKey } = event;
  const command = event.ctrlKey || event.metaKey;
  const isTyping = target.matches("input, textarea, select");
  const step = { PageDown: 1, PageUp: -1 }[key];
  const isUndo = key.toLowerCase() === (command ? "z" : "u") && !isTyping && !altKey;
  const inReview = settings.mayEdit && target.closest("#review-pane");
  if (target.closest("dialog, .correction")) return;
  if (step && !command && (altKey || !isTyping)) turnBy(step);
  else if (command && key === "Enter" && target.id === "transcription") goToProposals();
  else if (command && key === "Enter" && inReview) review.acceptAll();
  else if (isUndo && inReview) review.undo();
  else return;
  event.preventDefault();
}

autosave.addEventListener("saved", () => review.refresh());
autosave.addEventListener("saved", () => viewer.draw());
autosave.addEventListener("change", () => ocr.show(transcription.page));
transcription.addEventListener("edit", ({ detail: { move } }) => {
  selection &&= selection.map(move);
  source = null;
  for (const proposal of review.proposals) {
    if (proposal.page === transcription.page.id) proposal.span = proposal.span.map(move);
  }
  mark();
});
transcription.addEventListener("point", ({ detail: { offset } }) => {
  const isThere = ({ page, span }) => page === transcription.page.id && span[0] <= offset && offset <= span[1];
  if (!transcription.selection) pointAt(review.proposals.find(isThere));
});
for (const type of ["select", "selectionchange", "keyup", "pointerup", "input"]) {
  document.addEventListener(type, updateSelectionButtons, true);
}
document.addEventListener("keydown", onKey);
window.addEventListener("focus", reloadFromServer);
byId("page").addEventListener("change", () => turnTo(byId("page").value));
byId("previous-page").addEventListener("click", () => turnBy(-1));
byId("next-page").addEventListener("click", () => turnBy(1));
byId("read-selection").addEventListener("click", goToProposals);
byId("review-pane").addEventListener("click", ({ target: { dataset } }) => {
  if (dataset.tab) showTab(dataset.tab);
  if (dataset.credit) showSource(dataset.page, dataset.credit);
  else if (dataset.page) turnTo(dataset.page);
});
scopeChoice.addEventListener("change", () => {
  setScope(scopeChoice.value);
  review.refresh();
});
setUpDialogs({ transcription, review });
onDrop(byId("viewer"), async (files) => {
  if (!settings.mayEdit) return;
  const { elements } = byId("dropped");
  elements.uploads.files = files;
  elements.csrfmiddlewaretoken.value = csrfToken();
  review.showMessage(gettext("Sending and reading the pages…"));
  await autosave.flush();
  byId("dropped").submit();
});

document.querySelector(".desk").classList.toggle("no-scans", !pages.some((page) => page.image));
const unsaved = pages.find((page) => page.draft);
setScope(usualScope);
show(unsaved ?? pages.find(({ id }) => id === wanted.get("page")) ?? pages[0]);
await autosave.flush();
await review.start(transcription.page.id);
restorePassage(transcription, review);
if (/^\w+$/.test(wanted.get("credit") ?? "")) {
  await showSource(transcription.page.id, wanted.get("credit"));
  if (document.activeElement === document.body) byId("viewer").focus({ preventScroll: true });
} else if (document.activeElement === document.body && matchMedia("(min-width: 62rem)").matches) {
  const isHere = (proposal) => proposal.page === transcription.page.id && review.isOpen(proposal);
  const first = wanted.has("page") || unsaved ? review.proposals.find(isHere) : review.list.nextOpen();
  if (first) review.list.focus(first);
  else byId(transcription.page.text ? "viewer" : "transcription").focus();
}
