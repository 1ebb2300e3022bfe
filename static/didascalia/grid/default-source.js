// The source and page that the rows being typed will cite. They are remembered for each record.

import { Picker } from "../picker/picker.js";
import { DraftStore } from "../lib/drafts.js";

export function watchDefaultSource(grid) {
  const store = new DraftStore("didascalia:source:");
  const source = new Picker(grid.part("source"), { source: "programme" });
  const params = () => ({ programme: source.item?.id ?? "" });
  const page = new Picker(grid.part("page"), { source: "page", params });

  const apply = () => {
    const cited = source.item && {
      source: source.item.id,
      source_label: source.item.label,
      source_page: page.item?.id ?? "",
      page_label: page.item?.label ?? "",
    };
    grid.defaultSource = cited ?? {};
    store.set(grid.data.key, cited && { source: source.item, page: page.item });
    for (const { input, item, text } of [source, page]) {
      input.ariaInvalid = text && !item && input !== document.activeElement ? "true" : null;
    }
  };
  const set = (chosen) => {
    source.set(chosen?.source ?? null);
    page.set(chosen?.page ?? null);
    apply();
  };

  source.input.addEventListener("input", () => page.set(null));
  // A quick typist gives the page before the programme has been found: look it up again.
  source.input.addEventListener("picker:pick", () => {
    if (page.text) page.input.dispatchEvent(new Event("input"));
    if (page.input !== document.activeElement) page.settled();
  });
  for (const { input } of [source, page]) {
    for (const type of ["picker:change", "picker:unmatched"]) input.addEventListener(type, apply);
  }
  document.addEventListener("catalogue:source", (event) => set(event.detail));
  set(store.get(grid.data.key));
}
