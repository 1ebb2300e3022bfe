// Talks to the server, and says so when the connection or the log-in has gone.

import { csrfToken } from "../site/site.js";

const TIMEOUT = 60000;

export const settings = JSON.parse(document.getElementById("desk-data").textContent);

/**
 * GET, or with a body POST. Never throws: resolves to the reply's JSON, with `error` on failure.
 * `passing` marks a failure that trying again may cure.
 */
export async function callApi(path, body) {
  const options = {
    headers: { Accept: "application/json", "X-CSRFToken": csrfToken() },
    signal: AbortSignal.timeout(TIMEOUT),
    ...(body && { method: "POST", body: JSON.stringify(body) }),
  };
  try {
    const response = await fetch(settings.root + path, options);
    if (response.status === 401 || response.status === 403) {
      return lost(gettext("Your log-in has expired. What you typed is kept in this browser."), true);
    }
    if (response.status === 404) return { error: gettext("This has been deleted. Reload the desk.") };
    const reply = await response.json();
    document.getElementById("connection").hidden = true;
    return reply;
  } catch {
    return lost(gettext("The server is not answering. What you typed is kept in this browser."));
  }
}

function lost(error, needsLogIn = false) {
  const notice = document.getElementById("connection");
  if (notice.hidden || notice.firstElementChild.textContent !== error) {
    notice.firstElementChild.textContent = error;
  }
  notice.querySelector("a").hidden = !needsLogIn;
  notice.hidden = false;
  return { error, passing: true };
}
