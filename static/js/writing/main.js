// The writing page. Without this script each section is a plain text area.
import {byId, say} from "./page.js";
import {proof, proofs, refreshProof} from "./proof.js";
import {Section} from "./section.js";
import {isCurrent, showToolsFor, startToolbar} from "./toolbar.js";

// The worst first: the page's state is that of its worst section.
const STATES = ["signed-out", "offline", "overtaken", "refused", "saving", "unsaved", "saved"];
const sections = [];
const isSaved = () => sections.every((each) => each.state === "saved");
const saveAll = () => Promise.all(sections.map((each) => each.save()));

function showState(changed) {
  if (isCurrent(changed)) showToolsFor(changed);
  const state = STATES.find((name) => sections.some((each) => each.state === name));
  const status = byId("writing-state");
  if (status.dataset.state === state) return;
  status.dataset.state = state;
  status.textContent = say(state);
  status.href = `#${sections.find((each) => each.state === state).name}`;
  if (!["overtaken", "refused"].includes(state)) status.removeAttribute("href");
  for (const name of ["signed-out", "offline"]) byId(name).hidden = state !== name;
}

function showProof() {
  for (const section of sections) {
    const faults = proof.faults.filter((fault) => fault.section === section.name);
    section.show("faults", faults.map((fault) => fault.text).join("\n"));
    section.view.dispatch(section.view.state.tr);  // draws the figures again
    section.follow(proof.revisions[section.name]);
  }
}

function startEditors() {
  for (const element of document.querySelectorAll("[data-section]")) {
    const section = new Section(element, showState);
    section.view.dom.addEventListener("focus", () => showToolsFor(section));
    section.view.dom.addEventListener("blur", () => section.state === "unsaved" && section.save());
    sections.push(section);
  }
  for (const element of document.querySelectorAll("[data-with-script]")) element.hidden = false;
  for (const element of document.querySelectorAll("[data-without-script]")) element.remove();
  startToolbar(saveAll);
  showToolsFor(sections[0]);
  showState(sections[0]);
  for (const section of sections) section.recover();
  proofs.addEventListener("change", showProof);
  refreshProof();
}

function saveInTime() {
  window.addEventListener("online", saveAll);
  window.addEventListener("focus", () => saveAll().then(refreshProof));
  window.addEventListener("beforeunload", (event) => {
    if (!isSaved()) event.preventDefault();
  });
  document.addEventListener("keydown", (event) => {
    if (event.key !== "s" || !(event.ctrlKey || event.metaKey)) return;
    event.preventDefault();
    saveAll();
  });
  // A link waits for the last words to be saved.
  document.addEventListener("click", async (event) => {
    const link = event.target.closest("a[href]:not([target], [href^='#'])");
    if (!link || isSaved() || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    await saveAll();
    location.assign(link.href);
  });
}

// On a slow link the pilot may have begun in a text area, which must then stay until it is saved.
if ([...document.querySelectorAll("[data-section] textarea")].every((area) => area.value === area.defaultValue)) {
  startEditors();
  saveInTime();
}
