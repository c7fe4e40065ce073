// What the server put in the page, and the way back to the server.
export const page = JSON.parse(document.getElementById("writing-data").textContent);

export const byId = (id) => document.getElementById(id);

// A translated text from the page.
export const say = (key) => byId("writing-words").content.querySelector(`[data-word="${key}"]`).textContent;

const LONGEST_WAIT = 120_000;  // ms: a picture of 10 MB on a slow link

// Never throws. `outcome` is "done", "refused" (see `data.problem`), "overtaken", "signed-out" or "offline".
// When offline, only `hasFailed` says for certain that the server stored nothing.
export async function ask(address, body) {
  // Signing in again changes the token, so it is read afresh each time.
  const token = document.cookie.match(/(?:^|; )csrftoken=([^;]*)/)?.[1] ?? "";
  const options = {redirect: "manual", headers: {"X-CSRFToken": token}, signal: AbortSignal.timeout(LONGEST_WAIT)};
  if (body) Object.assign(options, {method: "POST", body: body instanceof FormData ? body : JSON.stringify(body)});
  try {
    const response = await fetch(address, options);
    if (response.type === "opaqueredirect" || [403, 404].includes(response.status)) return {outcome: "signed-out"};
    if (response.status === 413) return {outcome: "refused", data: {problem: say("too-large")}};
    const outcome = {200: "done", 400: "refused", 409: "overtaken"}[response.status];
    return outcome ? {outcome, data: await response.json()} : {outcome: "offline", hasFailed: response.status === 500};
  } catch {
    return {outcome: "offline"};
  }
}

export const problemOf = (answer) => answer.data?.problem ?? say(`${answer.outcome}-briefly`);

const equations = new Map(Object.entries(page.equations).map(([latex, data]) => [latex, {outcome: "done", data}]));

// The server sets every equation, so that the editor shows what the report will.
export async function typeset(latex) {
  const answer = equations.get(latex) ?? await ask(page.addresses.equation, {latex});
  if (answer.outcome === "done") equations.set(latex, answer);
  return answer;
}

export const pictureAddress = (sha256) => page.addresses.picture.replace("SHA256", encodeURIComponent(sha256));
