// The dialogs for live figures, cross-references and citations.
import {insertInline} from "./commands.js";
import {open} from "./dialogs.js";
import {ask, byId, page, problemOf, say} from "./page.js";
import {proof, refreshProof} from "./proof.js";
import {schema} from "./schema.js";

function insert(view, {code, shown}) {
  proof.shown[code] = shown;
  insertInline(view, schema.nodes.live.create({code}));
}

export function openFigureDialog(view) {
  let chosen = null;  // a promise of the server's answer
  const fields = open("figure-dialog", view, async () => {
    const answer = await chosen;
    if (answer.outcome !== "done") return problemOf(answer);
    insert(view, answer.data);
  });
  async function choose() {
    const {quantity, point, lab, unit} = fields;
    const needs = quantity.selectedOptions[0].dataset;
    point.closest("div").hidden = !needs.point;
    lab.closest("div").hidden = !needs.lab;
    unit.closest("div").hidden = !needs.unit;
    const [artefact, label] = needs.point && point.value ? JSON.parse(point.value) : ["", ""];
    const what = needs.unit && unit.checked ? `${quantity.value}.with_unit` : quantity.value;
    const query = new URLSearchParams({quantity: what, artefact, point: label, lab: needs.lab ? lab.value : ""});
    byId("figure-preview").textContent = "…";
    const asked = chosen = ask(`${page.addresses.figure}?${query}`);
    const answer = await asked;
    if (asked !== chosen) return;
    byId("figure-preview").textContent = answer.outcome === "done" ? answer.data.shown : problemOf(answer);
  }
  fields.quantity.form.onchange = choose;
  choose();
}

// `key` names the list in the proof. What is unsaved is saved first, so that the list has it.
async function openList(id, key, view, saveAll) {
  const {choice, filter} = open(id, view, () => {
    if (!choice.value) return say("choose");
    insert(view, listed[choice.value]);
  });
  let listed = [];
  function fill() {
    const words = filter.value.toLowerCase().split(" ");
    const options = listed.map((each, i) => new Option(each.label, i));
    choice.replaceChildren(...options.filter(({text}) => words.every((word) => text.toLowerCase().includes(word))));
    choice.selectedIndex = 0;
  }
  filter.value = "";
  filter.oninput = fill;
  choice.ondblclick = () => choice.form.requestSubmit();
  choice.replaceChildren(new Option("…", ""));
  await saveAll();
  await refreshProof();
  listed = proof[key];
  fill();
}

export const openReferenceDialog = (view, saveAll) => openList("reference-dialog", "targets", view, saveAll);
export const openCitationDialog = (view, saveAll) => openList("citation-dialog", "references", view, saveAll);
