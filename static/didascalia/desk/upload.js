// The upload form: takes files dropped anywhere, and fetches a IIIF manifest for the server.

import { onDrop } from "./file-drop.js";

const TIMEOUT = 60000;
const form = document.getElementById("upload");
const zone = form.querySelector(".drop-zone");
const status = document.getElementById("upload-status");
const { uploads: input, manifest } = form.elements;
let isSending = false;

function refuse(message) {
  const notice = document.getElementById("upload-error");
  Object.assign(notice, { textContent: message, hidden: false }).scrollIntoView({ block: "nearest" });
  status.textContent = "";
  isSending = false;
}

function addFiles(files) {
  const all = new DataTransfer();
  for (const file of [...input.files, ...files]) all.items.add(file);
  input.files = all.files;
}

async function fetchManifest(address) {
  const options = { credentials: "omit", signal: AbortSignal.timeout(TIMEOUT) };
  const response = await fetch(address, options);
  if (!response.ok) throw new Error(response.statusText);
  return new File([await response.blob()], "manifest.json");
}

form.addEventListener("submit", async (event) => {
  event.preventDefault();
  if (isSending) return;
  isSending = true;
  const heavy = [...input.files].find(({ size }) => size > Number(zone.dataset.mostBytes));
  if (heavy) {
    return refuse(interpolate(gettext("%(name)s is too large. Split it, or save a lighter copy."), heavy, true));
  }
  status.textContent = gettext("Sending and reading the pages…");
  try {
    if (manifest.value) addFiles([await fetchManifest(manifest.value)]);
  } catch {
    return refuse(gettext("The manifest could not be fetched. Check its address, or download it and choose the file."));
  }
  form.submit();
});
window.addEventListener("pageshow", () => (isSending = false));

onDrop(zone, (files) => {
  addFiles(files);
  form.querySelector(".btn-primary").focus();
});
