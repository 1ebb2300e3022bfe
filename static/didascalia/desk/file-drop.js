// Takes files that are dropped anywhere on the page.

/** `zone` gets the class "is-drag-over" while files hover. */
export function onDrop(zone, take) {
  for (const type of ["dragover", "dragleave", "drop"]) {
    document.addEventListener(type, (event) => {
      if (!event.dataTransfer.types.includes("Files") || document.querySelector(".dragged")) return;
      event.preventDefault();
      zone.classList.toggle("is-drag-over", type === "dragover");
      if (type === "drop") take(event.dataTransfer.files);
    });
  }
}
