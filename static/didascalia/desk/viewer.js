// Shows a scan with its marks, to zoom, pan and turn by mouse, finger or keyboard.

import { element } from "../lib/dom.js";

const frame = document.getElementById("viewer");
const image = frame.querySelector("img");
const layer = frame.querySelector(".scan-marks");
const note = frame.querySelector("p");
const STEP = 1.3;
const PAN = 80;
const MAX_ZOOM = 16;
const MARGIN = 40;
const MAX_CLICK_MOVE = 4;
const ARROWS = { ArrowLeft: [1, 0], ArrowRight: [-1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };

const within = (value, reach) => Math.min(reach, Math.max(-reach, value));

/** Twenty shows may share one line, and twenty tints would hide it. The current mark always shows. */
function onceEach(marks) {
  const byBox = new Map();
  for (const mark of marks) {
    for (const box of mark.boxes) if (mark.current || !byBox.has(`${box}`)) byBox.set(`${box}`, [mark, box]);
  }
  return [...byBox.values()];
}

/** A box's sides are fractions of the picture's, before it is turned. */
function markOf({ key = "", className, current }, [left, top, right, bottom]) {
  const mark = element("div", { className: `${className} ${current ? "current" : ""}` });
  const percent = (fraction) => `${100 * fraction}%`;
  Object.assign(mark.style, { left: percent(left), top: percent(top), width: percent(right - left), height: percent(bottom - top) });
  mark.dataset.key = key;
  return mark;
}

export class Viewer {
  #page = null;
  #zoom = 1;
  #x = 0;
  #y = 0;
  #fingers = new Map();
  #actions;
  #pressed = null;
  #drawn = "";
  #wantsReveal = false;

  /**
   * `actions.rotated(page)` follows a turn, and `actions.pointed(key)` a click on a mark.
   * `actions.turnBy(1 or -1)` asks for the page to the right or left.
   */
  constructor(actions) {
    this.#actions = actions;
    image.addEventListener("load", () => this.#setNote(""));
    image.addEventListener("error", () => this.#setNote(gettext("This scan could not be loaded.")));
    new ResizeObserver(() => this.draw()).observe(frame);
    frame.addEventListener("keydown", (event) => this.#onKey(event));
    frame.addEventListener("wheel", (event) => this.#onWheel(event), { passive: false });
    frame.addEventListener("dblclick", (event) => this.#zoomBy(2, event));
    frame.addEventListener("pointerdown", (event) => {
      frame.setPointerCapture(event.pointerId);
      this.#fingers.set(event.pointerId, (this.#pressed = event));
    });
    frame.addEventListener("click", (event) => this.#onClick(event));
    frame.addEventListener("pointermove", (event) => this.#onDrag(event));
    frame.addEventListener("lostpointercapture", (event) => this.#fingers.delete(event.pointerId));
    for (const button of document.querySelectorAll("[data-view]")) {
      button.addEventListener("click", () => this.#command(button.dataset.view));
    }
  }

  show(page) {
    this.#page = page;
    this.#zoom = 1;
    this.#setNote(page.image ? gettext("Loading…") : gettext("This page has no scan."));
    image.alt = page.label;
    if (page.image) image.src = page.image;
    else image.removeAttribute("src");
    for (const button of document.querySelectorAll("[data-view]")) button.disabled = !page.image;
  }

  /** Draw {key, boxes, className, current} marks. With `reveal`, bring the current one into view. */
  mark(marks, { reveal = false } = {}) {
    const drawn = JSON.stringify(marks);
    if (drawn !== this.#drawn) layer.replaceChildren(...onceEach(marks).map(([mark, box]) => markOf(mark, box)));
    this.#drawn = drawn;
    this.#wantsReveal ||= reveal;
    this.#revealCurrent();
  }

  #revealCurrent() {
    if (image.hidden || !this.#wantsReveal) return;
    this.#wantsReveal = false;
    const words = layer.querySelector(".current")?.getBoundingClientRect();
    if (!words) return;
    const view = frame.getBoundingClientRect();
    const shift = (low, high) => {
      const isInView = words[low] >= view[low] + MARGIN && words[high] <= view[high] - MARGIN;
      return isInView ? 0 : (view[low] + view[high] - words[low] - words[high]) / 2;
    };
    this.#pan(shift("left", "right"), shift("top", "bottom"));
  }

  #onClick({ clientX, clientY }) {
    const moved = this.#pressed && Math.hypot(clientX - this.#pressed.clientX, clientY - this.#pressed.clientY);
    const mark = document.elementsFromPoint(clientX, clientY).find(({ dataset }) => dataset.key);
    if (mark && moved <= MAX_CLICK_MOVE) this.#actions.pointed(mark.dataset.key);
  }

  #setNote(message) {
    note.textContent = message;
    note.hidden = !message;
    image.hidden = layer.hidden = Boolean(message);
    this.draw();
    this.#revealCurrent();
  }

  draw() {
    if (image.hidden) return;
    const sides = [image.naturalWidth, image.naturalHeight];
    const [width, height] = this.#page.rotation % 180 ? sides.reverse() : sides;
    const scale = this.#zoom * Math.min(frame.clientWidth / width, frame.clientHeight / height);
    this.#x = within(this.#x, Math.max(0, (width * scale - frame.clientWidth) / 2));
    this.#y = within(this.#y, Math.max(0, (height * scale - frame.clientHeight) / 2));
    const place = `translate(-50%, -50%) translate(${this.#x}px, ${this.#y}px)`;
    const turned = `${place} rotate(${this.#page.rotation}deg)`;
    image.style.transform = `${turned} scale(${scale})`;
    // The marks are sized and not scaled, so that their outlines keep their width.
    const size = { width: `${image.naturalWidth * scale}px`, height: `${image.naturalHeight * scale}px` };
    Object.assign(layer.style, size, { transform: turned });
    frame.classList.toggle("zoomed", this.#zoom > 1);
  }

  #command(key) {
    if (key === "+" || key === "=") this.#zoomBy(STEP);
    else if (key === "-") this.#zoomBy(1 / STEP);
    else if (key === "0") this.#zoomBy(0);
    else if (key === "r" && this.#page.image) {
      this.#page.rotation = (this.#page.rotation + 90) % 360;
      this.#zoomBy(0);
      this.#actions.rotated(this.#page);
    } else return false;
    return true;
  }

  /** The point under the pointer stays where it is. Without one, the current mark stays in view. */
  #zoomBy(factor, pointer) {
    const { left, top, width, height } = frame.getBoundingClientRect();
    const x = pointer ? pointer.clientX - left - width / 2 : 0;
    const y = pointer ? pointer.clientY - top - height / 2 : 0;
    const zoom = Math.min(MAX_ZOOM, Math.max(1, this.#zoom * factor));
    this.#x = x + ((this.#x - x) * zoom) / this.#zoom;
    this.#y = y + ((this.#y - y) * zoom) / this.#zoom;
    this.#zoom = zoom;
    this.draw();
    this.#wantsReveal = !pointer;
    this.#revealCurrent();
  }

  #pan(x, y) {
    this.#x += x;
    this.#y += y;
    this.draw();
  }

  #onKey(event) {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const [x, y] = ARROWS[event.key] ?? [];
    if (x && this.#zoom === 1) this.#actions.turnBy(-x);
    else if (x || y) this.#pan(x * PAN, y * PAN);
    else if (!this.#command(event.key.toLowerCase())) return;
    event.preventDefault();
  }

  #onWheel(event) {
    if (image.hidden) return;
    event.preventDefault();
    this.#zoomBy(STEP ** within(-event.deltaY / (event.deltaMode ? 3 : 100), 1), event);
  }

  #onDrag(event) {
    const last = this.#fingers.get(event.pointerId);
    if (!last) return;
    this.#fingers.set(event.pointerId, event);
    const other = [...this.#fingers.values()].find((finger) => finger !== event);
    const apart = (one) => Math.hypot(one.clientX - other.clientX, one.clientY - other.clientY) || 1;
    if (other) this.#zoomBy(apart(event) / apart(last), other);
    else this.#pan(event.clientX - last.clientX, event.clientY - last.clientY);
  }
}
