// Takes files that are dropped anywhere on the page.

/** `zone` gets the class "is-drag-over" while files hover. */
export function onDrop(zone, take) {
  for (const type of ["dragover", "dragleave", "drop"]) {
    document.addEventListener(type, (event) => {
      if (!event.dataTransfer.types.includes("Files") || document.querySelector(".dragged")) return;
      event.preventDefault();
      zone.classList.toggle("is-drag-over", type === "dragover");
      if (type === "drop") take(event.dataTransfer.files, event.dataTransfer.items);
    });
  }
}

/** Each dropped file as [file, folder], those inside folders too. Call it during the drop. */
export async function withFolders(items) {
  const dropped = [...items].map((item) => [item.webkitGetAsEntry(), item.getAsFile()]);
  const found = [];
  for (const [entry, file] of dropped) {
    if (entry?.isDirectory) found.push(...(await filesIn(entry)));
    else if (file) found.push([file, ""]);
  }
  // One folder that holds others is the box, and they are its programmes.
  const isBox = dropped.length === 1 && found.some(([, folder]) => folder.includes("/"));
  return isBox ? found.map(([file, folder]) => [file, folder.split("/").slice(1).join("/")]) : found;
}

async function filesIn(folder) {
  const reader = folder.createReader();
  const readSome = () => new Promise((resolve, reject) => reader.readEntries(resolve, reject));
  const found = [];
  for (let entries = await readSome(); entries.length; entries = await readSome()) {
    for (const entry of entries.filter(({ name }) => !name.startsWith("."))) {
      if (entry.isDirectory) found.push(...(await filesIn(entry)));
      else found.push([await new Promise((resolve, reject) => entry.file(resolve, reject)), folder.fullPath.slice(1)]);
    }
  }
  return found;
}
