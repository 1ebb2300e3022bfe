// What the desk's modules share: the page's settings, its drafts and its requests.

import { DraftStore } from "../lib/drafts.js";
import { request, showFailure } from "../lib/requests.js";

export const settings = JSON.parse(document.getElementById("desk-data").textContent);
export const drafts = new DraftStore(`didascalia:desk:${settings.user}:`);

/** Resolve to the reply's data, with its `failure`, which is also shown above the desk. */
export async function callApi(path, body) {
  const { data, failure } = await request(settings.root + path, body);
  showFailure(document.querySelector("[data-part=failure]"), failure);
  return { ...data, failure };
}
