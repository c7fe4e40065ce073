// The dialogs for equations, symbols, tables and pictures. Their HTML is in editions/writing_dialogs.html.
import {insertBlock, insertInline} from "./commands.js";
import {ask, byId, page, problemOf, say, typeset} from "./page.js";
import {schema, tableOf} from "./schema.js";

const {nodes} = schema;

// `onSubmit` gets the form's fields and the button. If it returns a text, the dialog stays open and shows it.
export function open(id, view, onSubmit) {
  const dialog = byId(id);
  const form = dialog.querySelector("form");
  const problem = dialog.querySelector("[data-problem]");
  let isBusy = false;
  problem.textContent = "";
  form.onsubmit = async (event) => {
    event.preventDefault();
    if (isBusy) return;
    isBusy = true;
    const outcome = onSubmit(form.elements, event.submitter);
    problem.textContent = (outcome instanceof Promise ? await outcome : outcome) ?? "";
    isBusy = false;
    if (problem.textContent) return;
    dialog.close();
    view.focus();
  };
  dialog.querySelector("[data-cancel]").onclick = () => dialog.close();
  dialog.onclose = () => view.focus();
  dialog.showModal();
  return form.elements;
}

// A template's first □ takes what is selected. Otherwise it is selected, to be typed over.
function fillIn(field, template) {
  const {selectionStart: start, selectionEnd: end, value} = field;
  const selected = value.slice(start, end);
  const text = selected && selected !== "□" ? template.replace("□", () => selected) : template;
  field.focus();
  field.setRangeText(text, start, end, "end");
  if (text.includes("□")) selectBox(field, start);
  field.dispatchEvent(new Event("input"));
}

function selectBox(field, from) {
  const at = field.value.indexOf("□", from);
  if (at >= 0) field.setSelectionRange(at, at + 1);
  return at >= 0;
}

export function editEquation(view) {
  const {node} = view.state.selection;
  const old = node?.attrs.latex === undefined ? null : node;
  const fields = open("equation-dialog", view, ({latex, placing}) => {
    if (latex.value.includes("□")) return say("empty-box");
    const attrs = {...old?.attrs, latex: latex.value.trim()};
    const made = nodes[placing.value].create(attrs);
    if (old?.type === made.type) return void view.dispatch(view.state.tr.setNodeMarkup(view.state.selection.from, null, attrs));
    if (old) view.dispatch(view.state.tr.deleteSelection());
    return void (made.isInline ? insertInline : insertBlock)(view, made);
  });
  const {latex, placing} = fields;
  latex.value = old?.attrs.latex ?? "";
  placing.value = old?.type.name ?? (view.state.selection.$from.parent.childCount ? "math" : "equation");
  let timer;
  async function preview() {
    const typed = latex.value;
    const answer = await typeset(typed);
    if (typed !== latex.value) return;
    byId("equation-preview").innerHTML = answer.data?.html ?? "";  // escaped by the server
    byId("equation-remark").textContent = answer.outcome === "done" ? answer.data.remark : problemOf(answer);
  }
  latex.oninput = () => {
    clearTimeout(timer);
    timer = setTimeout(preview, 200);
  };
  // Tab goes from one box to the next, and out of the field after the last.
  latex.onkeydown = (event) => {
    if (event.key === "Tab" && !event.shiftKey && selectBox(latex, latex.selectionEnd)) event.preventDefault();
  };
  byId("equation-palette").onclick = ({target}) => {
    const button = target.closest("button");
    if (button) fillIn(latex, button.value);
  };
  preview();
  latex.focus();
  return true;
}

export function openSymbolDialog(view) {
  open("symbol-dialog", view, (fields, button) => void insertInline(view, schema.text(button.value)));
}

export function openTableDialog(view) {
  open("table-dialog", view, ({rows, columns}) => {
    const cells = Array.from({length: rows.valueAsNumber}, () => Array(columns.valueAsNumber).fill(""));
    insertBlock(view, tableOf(cells));
  });
}

// `given` is a file that was pasted or dropped.
export function openPictureDialog(view, given) {
  const fields = open("picture-dialog", view, async ({file, caption, cleared}, button) => {
    if (file.files[0].size > page.largest_picture) return say("too-large");
    const body = new FormData();
    body.set("file", file.files[0]);
    if (cleared?.checked) body.set("cleared", "on");
    const label = button.textContent;
    button.textContent = say("sending");
    const answer = await ask(page.addresses.upload, body);
    button.textContent = label;
    if (answer.outcome !== "done") return problemOf(answer);
    if (answer.data.cleared) page.cleared.push(answer.data.sha256);
    const words = caption.value.trim();
    insertBlock(view, nodes.picture.create({sha256: answer.data.sha256}, words ? schema.text(words) : null));
  });
  fields.file.form.reset();
  if (given) {
    const files = new DataTransfer();
    files.items.add(given);
    fields.file.files = files.files;
    fields.caption.focus();
  }
  return true;
}
