// The queue: ticks every row at once, and follows the readings without disturbing ticks or focus.

import { byId } from "../lib/dom.js";

const POLL = 4000;

byId("tick-all")?.addEventListener("change", ({ target }) => {
  for (const box of target.form.querySelectorAll("[name=programme]")) box.checked = target.checked;
});

async function follow() {
  const response = document.hidden ? null : await fetch(location.href).catch(() => null);
  if (response?.ok && !response.redirected) {
    const fresh = new DOMParser().parseFromString(await response.text(), "text/html");
    for (const part of document.querySelectorAll("[data-live]")) {
      const now = fresh.getElementById(part.id);
      if (!now) part.closest("tr")?.remove();
      else if (now.innerHTML !== part.innerHTML) part.replaceChildren(...now.childNodes);
    }
    if (!fresh.querySelector("[data-is-live]")) return;
  }
  setTimeout(follow, POLL);
}

if (document.querySelector("[data-is-live]")) setTimeout(follow, POLL);
