// The transcription box: its text, its state, and the marks drawn behind its words.

import { element, setText } from "../lib/dom.js";
import { alignColumns } from "./tab-stops.js";

const box = document.getElementById("transcription");
const backdrop = document.getElementById("marks");
const conflict = document.getElementById("conflict");
const checked = document.getElementById("checked");

/** Tabs are drawn as a dotted line, so that they can be told from spaces. */
function withGaps(text) {
  return text.split(/(\t)/).map((part) => (part === "\t" ? element("span", { className: "gap" }, part) : part));
}

/** Fires "edit" with `detail.move`, which gives an offset's new place, and "point" on a click. */
export class TranscriptionBox extends EventTarget {
  page = null;
  #autosave;
  #marks = [];
  #shown = "";

  constructor(autosave) {
    super();
    this.#autosave = autosave;
    autosave.addEventListener("change", () => this.#update());
    box.addEventListener("input", () => this.#onInput());
    box.addEventListener("blur", () => autosave.flush());
    box.addEventListener("scroll", () => (backdrop.scrollTop = box.scrollTop));
    box.addEventListener("click", () => this.#emit("point", { offset: box.selectionStart }));
    // Tab itself leaves the box, as everywhere else.
    box.addEventListener("keydown", (event) => event.altKey && event.key === "Enter" && this.#insertTab(event));
    document.getElementById("insert-tab").addEventListener("click", (event) => this.#insertTab(event));
    new ResizeObserver(() => alignColumns(box)).observe(box);
    checked.addEventListener("change", () => autosave.check(this.page, checked.checked));
    conflict.addEventListener("click", ({ target }) => this.#resolveConflict(target.dataset.keep));
  }

  get selection() {
    return box.selectionStart < box.selectionEnd ? [box.selectionStart, box.selectionEnd] : null;
  }

  get selectedText() {
    return box.value.slice(box.selectionStart, box.selectionEnd);
  }

  show(page) {
    this.page = page;
    this.#marks = [];
    this.#update();
    box.setSelectionRange(0, 0);
    box.scrollTop = 0;
    this.#draw();
  }

  replaceText(text) {
    box.value = text;
    this.#onInput();
  }

  /** Draw {span, className} marks. Where they overlap, the one that is `current` wins. */
  mark(marks, { reveal = false } = {}) {
    const current = marks.find((mark) => mark.current);
    const clear = ({ span }) => !current || span[1] <= current.span[0] || span[0] >= current.span[1];
    this.#marks = marks.filter((mark) => mark === current || clear(mark));
    this.#marks.sort((one, other) => one.span[0] - other.span[0]);
    this.#draw();
    const top = reveal ? backdrop.querySelector(".current")?.offsetTop : undefined;
    if (top < box.scrollTop + 30 || top > box.scrollTop + box.clientHeight - 60) {
      box.scrollTop = top - box.clientHeight / 3;
    }
  }

  #draw() {
    const text = box.value;
    const parts = document.createDocumentFragment();
    let done = 0;
    for (const { span, className, current } of this.#marks) {
      if (span[0] < done) continue;
      const mark = element("mark", { className }, ...withGaps(text.slice(...span)));
      mark.classList.toggle("current", Boolean(current));
      parts.append(...withGaps(text.slice(done, span[0])), mark);
      done = span[1];
    }
    parts.append(...withGaps(`${text.slice(done)}\n`));
    backdrop.replaceChildren(parts);
    backdrop.scrollTop = box.scrollTop;
  }

  #insertTab(event) {
    event.preventDefault();
    box.focus();
    // Unlike setRangeText, this can be undone with Ctrl+Z.
    document.execCommand("insertText", false, "\t");
  }

  #onInput() {
    const [before, after] = [this.#shown, box.value];
    let same = 0;
    while (same < before.length && before[same] === after[same]) same += 1;
    const move = (at) => (at <= same ? at : Math.max(same, at + after.length - before.length));
    this.#shown = after;
    alignColumns(box);
    this.#autosave.type(this.page, after);
    this.#emit("edit", { move });
  }

  #update() {
    const { page } = this;
    if (!page) return;
    const text = page.draft?.text ?? page.text;
    if (box.value !== text) {
      const caret = box.selectionStart;
      box.value = text;
      box.setSelectionRange(caret, caret);
      alignColumns(box);
    }
    this.#shown = text;
    const saving = document.getElementById("saving");
    const state = page.draft ? gettext("Saving…") : text && gettext("Saved");
    const notSaved = page.theirs || page.draft?.sent !== undefined ? gettext("Not saved yet") : page.error;
    const said = page.error ? notSaved : state;
    setText(saving, said);
    saving.classList.toggle("failed", Boolean(page.error));
    document.getElementById("machine-read").hidden = page.state !== "machine";
    if (!page.draft) checked.checked = page.state === "checked";
    checked.disabled = !text;
    conflict.hidden = !page.theirs;
    conflict.querySelector("textarea").value = page.theirs?.text ?? "";
  }

  #resolveConflict(keep) {
    if (!keep) return;
    const [mine, theirs] = [box.value, this.page.theirs.text];
    this.#autosave.resolveConflict(this.page, { mine, theirs, both: `${mine}\n\n${theirs}` }[keep]);
    box.focus();
  }

  #emit(type, detail) {
    this.dispatchEvent(new CustomEvent(type, { detail }));
  }
}
