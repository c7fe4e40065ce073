// Saves a draft as it is typed. What has not reached the server waits in this browser's storage.
// The server's side is participants/views/editing.py.
"use strict";

const draft = (() => {
  const form = document.querySelector("form[data-draft]");
  const words = form.dataset;
  const inputs = new Map([...form.querySelectorAll("[data-saves], [data-grid] input")].map((i) => [i.name, i]));
  const byId = (id) => document.getElementById(id);
  const storageKey = `pilotlab-draft:${words.draft}:${location.pathname}`;
  const seen = JSON.parse(form.elements.seen.value);  // each field as the server last had it
  const protocolKey = `${storageKey}:protocol`;
  let protocol = form.elements.protocol.value;  // the version against which the unsaved text was typed
  let conflicts = {};  // field -> what somebody else saved there
  let timer, saving = Promise.resolve(), mayLeave = false;

  const read = (input) => (input.type === "checkbox" ? (input.checked ? "on" : "") : input.value);
  const phrase = (text, parts) => text.replace(/\{(\w+)\}/g, (_, name) => parts[name]);
  const unsaved = () => [...inputs].filter(([name, input]) => read(input) !== (seen[name] ?? ""));
  const tell = (text) => { byId("draft-news").textContent = text; };

  function write(input, text) {
    if (input.type === "checkbox") input.checked = Boolean(text);
    else input.value = text;
    const column = text && byId(`show-${input.closest("td")?.className}`);
    if (column) column.checked = true;
  }

  function show(text, trouble = false) {
    byId("draft-status").textContent = text;
    byId("draft-status").classList.toggle("trouble", trouble);
    byId("sign-in-again").hidden = text !== words.signedOut;
  }

  function keepLocally() {
    const changes = unsaved().map(([name, input]) => [name, seen[name] ?? "", read(input)]);
    try {
      for (const [key, text] of [[storageKey, JSON.stringify(changes)], [protocolKey, protocol]]) {
        if (changes.length) localStorage.setItem(key, text);
        else localStorage.removeItem(key);
      }
      return true;
    } catch {
      return !changes.length;  // storage is full or turned off
    }
  }

  function restore() {
    let kept;
    try { kept = JSON.parse(localStorage.getItem(storageKey)); } catch { return; }
    const lost = kept?.filter(([name, , text]) => inputs.has(name) && read(inputs.get(name)) !== text);
    if (!lost?.length) return keepLocally();
    for (const [name, before, text] of lost) {
      write(inputs.get(name), text);
      seen[name] = before;  // so that a colleague's later change is a conflict, and is not overwritten
    }
    protocol = localStorage.getItem(protocolKey) ?? "0";
    tell(words.restored);
    changed();
  }

  function changed() {
    keepLocally();
    if (!byId("draft-status").classList.contains("trouble")) show(words.saving);
    clearTimeout(timer);
    timer = setTimeout(save, 800);
  }

  function post(sent) {
    const body = new URLSearchParams([...sent].filter(([, text]) => text));
    for (const name of ["csrfmiddlewaretoken", "editor", "series"]) body.set(name, form.elements[name]?.value ?? "");
    body.set("seen", JSON.stringify(seen));
    body.set("protocol", protocol);
    body.set("autosave", "1");
    return fetch(location.pathname, {method: "POST", body, redirect: "manual", signal: AbortSignal.timeout(30000)});
  }

  // Signing in again changes the token that guards the form.
  async function renewToken() {
    const response = await fetch(location.pathname, {redirect: "manual"});
    const page = new DOMParser().parseFromString(await response.text(), "text/html");
    const token = page.querySelector("[name=csrfmiddlewaretoken]");
    if (token) for (const each of document.getElementsByName(token.name)) each.value = token.value;
  }

  async function send() {
    const sent = new Map([...inputs].map(([name, input]) => [name, read(input)]));
    let trouble = words.offline;
    try {
      let response = await post(sent);
      if (response.status === 403) response = await renewToken().then(() => post(sent));
      if (response.ok) return accept(await response.json(), sent);
      if (response.status === 409) trouble = (await response.json()).refusal;
      else if (response.status < 500) trouble = words.signedOut;
    } catch { /* no answer */ }
    show(trouble, true);
    clearTimeout(timer);
    timer = setTimeout(save, 5000);
    return false;
  }

  // One at a time. Gives whether everything is saved.
  function save() {
    clearTimeout(timer);
    return (saving = saving.then(send));
  }

  function accept(answer, sent) {
    const name = answer.other || words.somebody;
    conflicts = Object.fromEntries(answer.conflicts.map((field) => [field, answer.theirs[field]]));
    for (const [field, input] of inputs) {
      if (!(field in answer.theirs)) {
        seen[field] = sent.get(field);
      } else if (!(field in conflicts) && read(input) === sent.get(field)) {
        write(input, answer.theirs[field]);
        seen[field] = read(input);
        tell(phrase(words.merged, {name}));
      }
      if (!seen[field]) delete seen[field];
      if (!answer.invalid.includes(field)) {
        input.removeAttribute("aria-invalid");
      } else {
        input.setAttribute("aria-invalid", "true");
        input.closest("details")?.setAttribute("open", "");
      }
    }
    for (const panel of form.querySelectorAll("[data-panel]")) {
      const html = answer.panels[panel.id] ?? "";  // escaped by the server
      if (panel.innerHTML !== html) panel.innerHTML = html;
    }
    protocol = form.elements.protocol.value;
    listConflicts(name);
    keepLocally();
    show(answer.conflicts.length ? "" : unsaved().length ? words.saving : words.saved);
    return !answer.conflicts.length;
  }

  function labelOf(input) {
    const ids = input.getAttribute("aria-labelledby")?.split(" ");
    return (ids?.map(byId) ?? [input.labels[0].firstChild]).map((node) => node.textContent.trim()).join(", ");
  }

  function listConflicts(name) {
    const items = Object.entries(conflicts).map(([field, theirs]) => {
      const parts = {name, theirs, field: labelOf(inputs.get(field)), mine: read(inputs.get(field))};
      return Object.assign(document.createElement("li"), {textContent: phrase(words.conflict, parts)});
    });
    byId("conflicts").querySelector("ul").replaceChildren(...items);
    byId("conflicts").hidden = !items.length;
  }

  byId("conflicts").addEventListener("click", ({target}) => {
    if (!target.dataset.keep) return;
    for (const [field, theirs] of Object.entries(conflicts)) {
      seen[field] = theirs;
      if (target.dataset.keep === "theirs") write(inputs.get(field), theirs);
    }
    conflicts = {};
    listConflicts();
    changed();
  });

  form.addEventListener("input", ({target}) => { if (inputs.has(target.name)) changed(); });

  // The page is left only once the server has answered, so no button can lose what was typed.
  form.addEventListener("submit", async (event) => {
    if (mayLeave) return;
    event.preventDefault();
    if (!(await save())) return byId("conflicts").focus();
    form.elements.seen.value = JSON.stringify(seen);
    await new Promise((resolve) => setTimeout(resolve));
    mayLeave = true;
    form.requestSubmit(event.submitter);
    mayLeave = false;
  });

  addEventListener("online", () => { if (unsaved().length) save(); });
  addEventListener("beforeunload", (event) => { if (unsaved().length && !keepLocally()) event.preventDefault(); });
  document.addEventListener("visibilitychange", () => { if (unsaved().length) save(); });
  form.querySelector("[data-without-script]").hidden = true;
  restore();
  if (location.hash) byId(location.hash.slice(1))?.select?.();
  return {form, read, write, changed, tell, phrase};
})();
