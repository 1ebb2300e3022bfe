// Every request to the server goes through here. catalogue/staff/json_views.py is the other side.

import { setText } from "./dom.js";

const TIMEOUT = 60000;

// Read each time, because logging in again, in any tab, changes the token.
export const csrfToken = () => document.cookie.match(/(?:^|; )csrftoken=([^;]*)/)?.[1] ?? "";

/**
 * GET, or with a body (an object or URLSearchParams) POST. Never throws.
 *
 * Resolves to {ok, data, failure}. Unless `ok`, `data.error` is a message for the user. `failure`
 * is set only where trying again may help: "offline", "log-in", "busy" or "server-error".
 */
export async function request(url, body, { timeout = TIMEOUT } = {}) {
  const isJson = body && !(body instanceof URLSearchParams);
  const headers = { Accept: "application/json", "X-CSRFToken": csrfToken() };
  if (isJson) headers["Content-Type"] = "application/json";
  try {
    const response = await fetch(url, {
      method: body ? "POST" : "GET",
      headers,
      body: isJson ? JSON.stringify(body, wellFormed) : body,
      signal: AbortSignal.timeout(timeout),
    });
    return await replyOf(response);
  } catch {
    return failed("offline");
  }
}

/** Fill in templates/site/connection.html, or hide it if there is no failure. */
export function showFailure(banner, failure) {
  banner.hidden = !failure;
  setText(banner.querySelector("span"), failure ? failureMessage(failure) : "");
  banner.querySelector("a").hidden = failure !== "log-in";
}

async function replyOf(response) {
  const { ok, status, redirected, headers } = response;
  const isJson = headers.get("Content-Type")?.includes("json");
  // A 403 that is not JSON comes from a stale CSRF token, or from another user's log-in.
  if (status === 401 || redirected || (status === 403 && !isJson)) return failed("log-in");
  if (status > 500 || status === 429) return failed("busy");
  if (isJson && status !== 500) return { ok, data: await response.json() };
  if (status !== 404) return failed("server-error");
  return { ok, data: { error: gettext("This has been deleted. Reload the page.") } };
}

function failed(failure) {
  return { ok: false, data: { error: failureMessage(failure) }, failure };
}

function failureMessage(failure) {
  return {
    offline: gettext("There is no connection. What you typed is kept in this browser."),
    "log-in": gettext("Your log-in has expired. What you typed is kept in this browser."),
    busy: gettext("The catalogue is busy. What you typed is kept in this browser."),
    "server-error": gettext("The server could not do this. What you typed is kept in this browser."),
  }[failure];
}

function wellFormed(key, value) {
  return value?.toWellFormed?.() ?? value;
}
