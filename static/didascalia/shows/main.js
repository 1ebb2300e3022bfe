// Starts each shows panel on the page.

import "../picker/field.js";
import { setFormValues } from "../lib/drafts.js";
import { Panel } from "./panel.js";

function onClick(panel, target) {
  const control = target.closest("[data-open], [data-post], [data-discard]");
  if (!control) return;
  const show = control.closest("[data-show]")?.dataset.show;
  if (control.dataset.post) {
    panel.post(control.dataset.post);
  } else if ("discard" in control.dataset) {
    for (const form of panel.editor.querySelectorAll("form")) panel.drafts.delete(form.dataset.draft);
    panel.close();
  } else if (show === panel.openShow) {
    panel.close();
  } else {
    panel.open(show);
  }
}

function onInput(panel, { form, name }) {
  if (form?.dataset.draft) panel.drafts.saveForm(form);
  panel.labelClosing();
  panel.dropPreview(name);
}

/** Beside a scan, the line being typed comes from the page on view. */
function setSource(panel, { source, page }) {
  const form = panel.root.querySelector("[data-draft=line]");
  if (!form) return;
  setFormValues(form, {
    "show-line-source": source?.id ?? "",
    "show-line-source_text": source?.label ?? "",
    "show-line-source_page": page?.id ?? "",
    "show-line-source_page_text": page?.label ?? "",
  });
}

/** Release 0.1.0 named a show's draft "night:ID", and its fields "night-NAME". */
function renameOldDrafts(drafts) {
  const renamed = (name) => name.replace(/^night/, "show");
  for (const name of drafts.names().filter((one) => one.startsWith("night:"))) {
    const fields = Object.entries(drafts.get(name) ?? {}).map(([field, value]) => [renamed(field), value]);
    if (drafts.set(renamed(name), Object.fromEntries(fields))) drafts.delete(name);
  }
}

/** Bring back what was being typed when the page was left. */
function restoreDrafts(panel) {
  renameOldDrafts(panel.drafts);
  for (const form of panel.root.querySelectorAll("form")) panel.drafts.restoreForm(form);
  const shows = [...panel.root.querySelectorAll("[data-open]")].map(
    (opener) => opener.parentElement.dataset.show,
  );
  const unfinished = shows.find((id) => panel.isUnfinished(id));
  if (unfinished) panel.open(unfinished);
}

for (const root of document.querySelectorAll(".shows[data-url]")) {
  const panel = new Panel(root);
  root.addEventListener("click", ({ target }) => onClick(panel, target));
  root.addEventListener("input", ({ target }) => onInput(panel, target));
  root.addEventListener("input", ({ target }) => panel.noteTyping(target));
  root.addEventListener("picker:change", ({ target }) => onInput(panel, target));
  root.addEventListener("submit", (event) => {
    event.preventDefault();
    panel.submit(event.target, event.submitter);
  });
  panel.editor.addEventListener("keydown", ({ key }) => key === "Escape" && panel.close());
  panel.part("deleted-shows")?.addEventListener("toggle", ({ target }) => target.open && panel.reload());
  document.addEventListener("catalogue:changed", ({ detail }) => {
    if (detail?.from === "grid") panel.refreshCast();
    else if (detail?.from !== "shows") panel.reload();
  });
  document.addEventListener("catalogue:source", ({ detail }) => setSource(panel, detail));
  root.classList.remove("is-starting");
  restoreDrafts(panel);
}
