// A record's form: the keyboard, and saving without ever losing what was typed.

import { element } from "../lib/dom.js";
import { DraftStore } from "../lib/drafts.js";
import { csrfToken, request, showFailure } from "../lib/requests.js";
import { addRow, watchRows } from "./rows.js";
import { watchParsePreviews } from "./parse-preview.js";
import { settlePickers } from "../picker/field.js";
import { FormDraft } from "./form-draft.js";

const TIMEOUT = 15000;
const session = new DraftStore("didascalia.", "sessionStorage");
const form = document.getElementById("record-form");
const draft = new FormDraft(form, send);
let sending = false;

/** Post `outgoing`, which is the form itself or typing that is being restored. */
async function send(outgoing, extra) {
  if (sending) return;
  sending = true;
  draft.save();
  await settlePickers(form);
  // Posting without a connection or a log-in would leave the page, so check first.
  const { failure } = await request(form.dataset.readUrl, null, { timeout: TIMEOUT });
  const banner = document.querySelector("#form-connection .notice");
  showFailure(banner, failure);
  if (failure) {
    sending = false;
    banner.focus();
    return;
  }
  for (const [name, value] of [...extra, ["csrfmiddlewaretoken", csrfToken()]]) {
    const input = outgoing.elements[name] instanceof HTMLInputElement
      ? outgoing.elements[name]
      : outgoing.appendChild(element("input", { type: "hidden", name }));
    input.value = value;
  }
  draft.leaving = true;
  session.set("place", { path: location.pathname, top: scrollY });
  outgoing.submit();
}

/** After a save, go back to where the archivist was on the page. */
function restoreScroll() {
  const place = session.get("place");
  session.delete("place");
  if (place?.path !== location.pathname || !document.querySelector(".notice.success")) return;
  const state = document.getElementById("save-state");
  Object.assign(state ?? {}, { textContent: gettext("Saved"), className: "saved" });
  if (place.top) window.addEventListener("load", () => scrollTo(0, place.top));
}

/** Unfold whatever hides an element. */
function reveal(target) {
  for (let fold = target.closest("details"); fold; fold = fold.parentElement.closest("details")) {
    fold.open = true;
  }
}

function focusNext(input) {
  const boxes = [...form.querySelectorAll("input:not([type=hidden]), select, textarea")].filter(
    (box) => !box.disabled && box.checkVisibility(),
  );
  const next = boxes[boxes.indexOf(input) + 1];
  const part = input.closest(".part");
  const typed = input.closest(".row-form")?.querySelectorAll(".line input:not([type=hidden])") ?? [];
  const endsPrices = part?.matches(".part-prices") && !part.contains(next);
  if (endsPrices && [...typed].some((box) => box.value)) addRow(part);
  else (next ?? document.querySelector(".save-bar [name=_save]")).focus();
}

form.addEventListener("submit", (event) => {
  event.preventDefault();
  send(form, [[event.submitter?.name || "_save", "1"]]);
});

form.addEventListener("keydown", (event) => {
  if (event.key !== "Enter" || event.isComposing) return;
  if (event.ctrlKey || event.metaKey) {
    event.preventDefault();
    form.requestSubmit();
  } else if (event.target.matches("input:not([type=file]), select")) {
    event.preventDefault();
    focusNext(event.target);
  }
});

document.addEventListener("keydown", (event) => {
  if (event.key !== "s" || !(event.ctrlKey || event.metaKey) || event.altKey) return;
  event.preventDefault();
  document.querySelector(".save-bar [name=_save]")?.click();
});

document.addEventListener("click", (event) => {
  const link = event.target.closest("#form-faults a, .save-bar nav a");
  const target = link && document.getElementById(link.hash.slice(1));
  if (target) reveal(target);
  if (event.target.closest("[data-discard]")) draft.discard();
});

window.addEventListener("pageshow", () => {
  sending = draft.leaving = false;
});

form.addEventListener("input", ({ target }) => {
  target.closest(".field")?.querySelector(".open-link")?.remove();
});

restoreScroll();
watchRows(form);
watchParsePreviews(form);

if ("unsaved" in form.dataset) {
  // A reload then fetches the record instead of sending the form again.
  history.replaceState(null, "", location.pathname + location.search);
  document.querySelector("#conflict, #form-faults")?.focus();
} else if (!form.elements.version.value) {
  form.querySelector(".field input:not([type=hidden])")?.focus();
}
