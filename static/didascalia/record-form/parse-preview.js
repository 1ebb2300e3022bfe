// Shows under a date, a duration or a price how the server understands it, as it is typed.

import { request } from "../lib/requests.js";

const PAUSE = 200;
const timers = new WeakMap();

function show(input, { reading = "", error = "" }) {
  const id = `${input.id}_reading`;
  let output = document.getElementById(id);
  if (!output) {
    output = Object.assign(document.createElement("output"), { id, className: "reading" });
    input.after(output);
    const described = input.getAttribute("aria-describedby") ?? "";
    input.setAttribute("aria-describedby", `${described} ${id}`.trim());
  }
  output.textContent = error || reading;
  output.classList.toggle("doubt", Boolean(error));
}

async function read(form, input) {
  const text = input.value;
  if (!text.trim()) return show(input, {});
  const query = new URLSearchParams({
    reader: input.dataset.reader,
    text,
    start: form.elements.start?.value ?? "",
    festival: form.elements.festival?.value ?? "",
    currency: form.elements[input.name.replace(/[^-]*$/, "currency")]?.value ?? "",
  });
  const { data, failure } = await request(`${form.dataset.readUrl}?${query}`);
  if (input.value === text) show(input, failure ? {} : data);
}

export function watchParsePreviews(form) {
  const later = (input) => {
    clearTimeout(timers.get(input));
    timers.set(input, setTimeout(() => read(form, input), PAUSE));
  };
  form.addEventListener("input", ({ target }) => {
    if (!target.dataset.reader) return;
    target.parentElement.querySelector(".errorlist")?.remove();
    target.removeAttribute("aria-invalid");
    later(target);
  });
  form.addEventListener("picker:change", ({ target }) => {
    const price = target.closest(".field-currency")?.parentElement.querySelector("[data-reader]");
    if (price) later(price);
  });
  for (const input of form.querySelectorAll("[data-reader]:not([aria-invalid])")) {
    if ("unsaved" in form.dataset) read(form, input);
    else show(input, input.dataset);
  }
}
