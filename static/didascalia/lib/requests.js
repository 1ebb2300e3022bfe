// Talks to the server, and tells a considered answer from a failure that is worth another try.

import { csrfToken } from "../site/site.js";

const TIMEOUT = 60000;

/** Resolve to {data, ok} for an answer, or to {failure}: "offline", "log-in", "busy" or "fault". */
export async function request(url, body) {
  const isJson = body && !(body instanceof URLSearchParams);
  const headers = { Accept: "application/json", "X-CSRFToken": csrfToken() };
  if (isJson) headers["Content-Type"] = "application/json";
  try {
    const response = await fetch(url, {
      method: body ? "POST" : "GET",
      headers,
      body: isJson ? JSON.stringify(body, wellFormed) : body,
      signal: AbortSignal.timeout(TIMEOUT),
    });
    const answered = response.headers.get("Content-Type")?.includes("json");
    const failure = failureOf(response, answered);
    return failure ? { failure } : { data: await response.json(), ok: response.ok };
  } catch {
    return { failure: "offline" };
  }
}

function wellFormed(key, value) {
  return value?.toWellFormed?.() ?? value;
}

function failureOf({ status, redirected }, answered) {
  if (status === 401 || redirected || (status === 403 && !answered)) return "log-in";
  if (status > 500 || status === 429) return "busy";
  return answered && status !== 500 ? null : "fault";
}

export function failureMessage(failure) {
  return {
    offline: gettext("There is no connection. What you typed is kept in this browser."),
    "log-in": gettext("Your log-in has expired. What you typed is kept in this browser."),
    busy: gettext("The catalogue is busy. What you typed is kept in this browser."),
    fault: gettext("The server could not do this. What you typed is kept in this browser."),
  }[failure];
}

/** Fill a panel's banner, which holds a text and a link to the log-in page. */
export function showFailure(banner, failure) {
  banner.hidden = !failure;
  banner.querySelector("span").textContent = failure ? failureMessage(failure) : "";
  banner.querySelector("a").hidden = failure !== "log-in";
}
