// Helpers that make elements and fill in translated sentences. None of them parses HTML.

export const byId = (id) => document.getElementById(id);

export function element(tag, properties = {}, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

export function button(label, action, className = "btn btn-sm btn-outline-secondary") {
  const made = element("button", { type: "button", className }, label);
  made.addEventListener("click", action);
  return made;
}

export function fromTemplate(root, name) {
  const template = root.querySelector(`template[data-name="${name}"]`);
  return template.content.firstElementChild.cloneNode(true);
}

export function setText(target, text) {
  if (target.textContent !== text) target.textContent = text;
}

export function fill(sentence, values) {
  return interpolate(sentence, values, true);
}
