// Sends the panel's forms and puts the pieces of the answer in their places.

import { button, element } from "../lib/dom.js";
import { DraftStore, formValues, setFormValues } from "../lib/drafts.js";
import { RequestQueue } from "../lib/request-queue.js";
import { request, showFailure } from "../lib/requests.js";
import { updateRecordForm, recordVersion } from "./record-form.js";

const LINE_FIELDS = ["show-line-line", "show-line-year"];

export class Panel {
  openShow = null;
  #queue;
  #regions;

  constructor(root) {
    this.root = root;
    this.editor = this.part("editor");
    const regions = [...root.querySelectorAll("[data-region]")];
    this.#regions = new Map(regions.map((region) => [region.dataset.region, region]));
    this.drafts = new DraftStore(`didascalia:shows:${root.dataset.key}:`);
    this.#queue = new RequestQueue({
      send: ({ url, body }) => {
        body?.set("record_version", recordVersion());
        return request(url, body);
      },
      settle: (step, reply) => this.#settle(step, reply),
      changed: () => showFailure(this.part("failure"), this.#queue.failure),
    });
  }

  part(name) {
    return this.root.querySelector(`[data-part="${name}"]`);
  }

  reload() {
    this.#queue.add({ url: this.root.dataset.url });
  }

  /** The open show offers the billed credits, which the grid has just changed. */
  refreshCast() {
    if (this.openShow) this.#queue.add({ url: `${this.root.dataset.url}${this.openShow}/` });
  }

  post(url) {
    this.#queue.add({ url, body: new URLSearchParams() });
  }

  submit(form, submitter) {
    if (this.#queue.steps.some((step) => step.form === form)) return;
    const body = new URLSearchParams(new FormData(form, submitter));
    this.#queue.add({ url: form.getAttribute("action"), body, form, retyped: new Set() });
  }

  /** What is typed while its form is on its way must outlast the answer. */
  noteTyping({ form, name }) {
    this.#queue.steps.find((step) => step.form === form)?.retyped?.add(name);
  }

  /** A list of shows no longer stands once its line or year has been retyped. */
  dropPreview(field) {
    if (LINE_FIELDS.includes(field)) this.part("preview")?.remove();
  }

  open(show) {
    this.#queue.add({ url: `${this.root.dataset.url}${show}/`, opens: show });
  }

  /** Whether anything typed for this show, or for a change to its cast, is not yet stored. */
  isUnfinished(show) {
    return Boolean(this.drafts.get(`show:${show}`) ?? this.drafts.get(`change:${show}`));
  }

  labelClosing() {
    const closer = this.editor.querySelector("[data-discard]");
    const loses = this.isUnfinished(this.openShow);
    if (closer) closer.textContent = loses ? gettext("Close without saving") : gettext("Close");
  }

  close() {
    const opener = document.getElementById(`open-${this.openShow}`);
    this.openShow = null;
    this.#placeEditor();
    opener?.focus();
  }

  #settle(step, { ok, data }) {
    const focused = this.root.contains(document.activeElement) && document.activeElement;
    if (step.opens && ok) this.openShow = step.opens;
    if (step.form && data.stored) this.drafts.delete(step.form.dataset.draft);
    for (const [name, html] of Object.entries(data.regions ?? {})) {
      this.#draw(name, html, step, data);
    }
    this.#placeEditor();
    this.labelClosing();
    if (data.record) updateRecordForm(data.record);
    if (step.body || !ok) this.#notify(data);
    if (focused) this.#refocus(focused, step);
    if (data.stored) {
      document.dispatchEvent(new CustomEvent("catalogue:changed", { detail: { from: "shows" } }));
    }
  }

  #draw(name, html, { form: sentForm, retyped }, { stored }) {
    const region = this.#regions.get(name);
    const old = region?.querySelector("form");
    if (!region) return;
    region.innerHTML = html;
    const form = region.querySelector("form");
    if (!form) return;
    if (!old || old !== sentForm) return this.drafts.restoreForm(form);
    // A picker has a box, NAME_text, and a hidden NAME.
    const isRetyped = ([field]) => retyped.has(field) || retyped.has(`${field}_text`);
    setFormValues(form, Object.fromEntries(Object.entries(formValues(old)).filter(isRetyped)));
    if (retyped.size || !stored) this.drafts.saveForm(form);
    for (const field of retyped) this.dropPreview(field);
  }

  /** The editor sits under its show, and outlives the redrawing of the list. */
  #placeEditor() {
    const item = this.root.querySelector(`[data-show="${this.openShow}"]`);
    this.editor.hidden = !item;
    if (item && this.editor.parentElement !== item) item.append(this.editor);
    for (const opener of this.root.querySelectorAll("[data-open]")) {
      opener.ariaExpanded = String(opener.parentElement === item);
    }
  }

  #refocus(focused, { form, opens }) {
    const drawn = form && this.root.querySelector(`[data-draft="${form.dataset.draft}"]`);
    const isNew = drawn && drawn !== form && form.contains(focused);
    const target =
      (opens && !this.editor.hidden && this.editor.querySelector("[type=text]")) ||
      (isNew && drawn.querySelector("[aria-invalid=true], [data-focus]")) ||
      (focused.isConnected ? focused : document.getElementById(focused.id)) ||
      drawn?.querySelector("[type=text]") ||
      this.part("notice").querySelector("button") ||
      this.root.querySelector("h2");
    target.focus({ preventScroll: !opens && !isNew });
    if (target !== focused && target.type === "text") target.selectionStart = target.value.length;
  }

  #notify({ message, error, undo }) {
    const text = error || message;
    const restore = () => this.post(this.root.dataset.url + undo);
    const back = undo ? button(gettext("Bring back"), restore) : "";
    const className = `notice ${error ? "error" : "success"}`;
    this.part("notice").replaceChildren(text ? element("p", { className }, text, " ", back) : "");
  }
}
