/** Show a notice above the form, in place of any other with the same id. */
export function notify({ id, level, text, link, buttons = [] }) {
  const notice = Object.assign(document.createElement("div"), { id, tabIndex: -1 });
  notice.className = `notice ${level} actions-row`;
  notice.setAttribute("role", "alert");
  notice.append(Object.assign(document.createElement("span"), { textContent: text }));
  if (link) {
    const attributes = { href: link.url, target: "_blank", textContent: link.label };
    notice.append(Object.assign(document.createElement("a"), attributes));
  }
  for (const { label, act } of buttons) {
    const button = Object.assign(document.createElement("button"), { type: "button" });
    button.className = "btn btn-sm";
    button.textContent = label;
    button.addEventListener("click", () => act(notice));
    notice.append(button);
  }
  document.getElementById(id)?.remove();
  document.getElementById("form-notices").prepend(notice);
  return notice;
}

/** Unfold whatever hides an element. */
export function reveal(element) {
  for (let fold = element.closest("details"); fold; fold = fold.parentElement.closest("details")) {
    fold.open = true;
  }
}
