// The upload form: takes files and folders dropped anywhere, and fetches a IIIF manifest for the server.

import { fill } from "../lib/dom.js";
import { onDrop, withFolders } from "./file-drop.js";

const TIMEOUT = 60000;
const form = document.getElementById("upload");
const zone = form.querySelector(".drop-zone");
const status = document.getElementById("upload-status");
const { uploads: input, manifest } = form.elements;
const folders = new WeakMap();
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

function pastLimit(files) {
  const { mostBytes, mostFiles, mostInAll } = zone.dataset;
  const heavy = files.find(({ size }) => size > Number(mostBytes));
  if (heavy) return fill(gettext("%(name)s is too large. Split it, or save a lighter copy."), heavy);
  if (files.length <= Number(mostFiles) && files.reduce((sum, { size }) => sum + size, 0) < Number(mostInAll)) return "";
  const limits = { files: mostFiles, gigabytes: Math.round(mostInAll / 2 ** 30) };
  return fill(gettext("At most %(files)s files and %(gigabytes)s GB can be sent at once. Choose fewer."), limits);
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
  const fault = pastLimit([...input.files]);
  if (fault) return refuse(fault);
  status.textContent = gettext("Sending and reading the pages…");
  try {
    if (manifest.value) addFiles([await fetchManifest(manifest.value)]);
  } catch {
    return refuse(gettext("The manifest could not be fetched. Check its address, or download it and choose the file."));
  }
  form.elements.folders.value = JSON.stringify([...input.files].map((file) => folders.get(file) ?? ""));
  form.submit();
});
window.addEventListener("pageshow", () => (isSending = false));

onDrop(zone, async (files, items) => {
  const found = await withFolders(items).catch(() => null);
  if (!found) return refuse(gettext("This folder could not be opened. Choose its files instead."));
  for (const [file, folder] of found) folders.set(file, folder);
  addFiles(found.map(([file]) => file));
  form.querySelector(".btn-primary").focus();
});
