// Keeps unsaved work in the browser, for each user. Storage that is full or barred stops nothing.

import { settings } from "./api.js";

const stem = `didascalia:desk:${settings.user}:`;

function attempt(action) {
  try {
    return action();
  } catch {
    return null;
  }
}

export const keep = (key, value) => attempt(() => localStorage.setItem(stem + key, JSON.stringify(value)));
export const recall = (key) => attempt(() => JSON.parse(localStorage.getItem(stem + key)));
export const forget = (key) => attempt(() => localStorage.removeItem(stem + key));

export function keysUnder(prefix) {
  const keys = attempt(() => Object.keys(localStorage)) ?? [];
  return keys.filter((key) => key.startsWith(stem + prefix)).map((key) => key.slice(stem.length));
}
