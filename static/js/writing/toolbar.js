// One toolbar serves the section that had the cursor last.
import {commands, setStyle} from "./commands.js";
import {editEquation, openPictureDialog, openSymbolDialog, openTableDialog} from "./dialogs.js";
import {openCitationDialog, openFigureDialog, openReferenceDialog} from "./live_dialogs.js";
import {ask, byId, page, problemOf} from "./page.js";
import {around, schema} from "./schema.js";

const toolbar = byId("toolbar");
const [style, width, cleared] = ["text-style", "picture-width", "picture-cleared"].map(byId);
const dialogs = {
  equation: editEquation,
  symbol: openSymbolDialog,
  table: openTableDialog,
  picture: (view) => openPictureDialog(view),
  figure: openFigureDialog,
  reference: openReferenceDialog,
  citation: openCitationDialog,
};
// Authors and references are lines of text, with nothing between them.
const FOR_LINES = ["undo", "redo", "strong", "em", "sub", "sup", "symbol"];
let current = null;

function isOn(name, state) {
  const mark = schema.marks[name];
  if (!mark) return around(state, "bullet_list", "ordered_list")?.node.type.name === name;
  const {empty, $from, from, to} = state.selection;
  return Boolean(empty ? mark.isInSet(state.storedMarks ?? $from.marks()) : state.doc.rangeHasMark(from, to, mark));
}

export function showToolsFor(section) {
  current = section;
  const {state} = section.view;
  const isLines = /(authors|references)$/.test(section.name);
  for (const button of toolbar.querySelectorAll("[data-does]")) {
    const name = button.dataset.does;
    const isPossible = (!isLines || FOR_LINES.includes(name)) && (name in dialogs || commands[name](state));
    button.setAttribute("aria-disabled", String(!isPossible));
    if (button.hasAttribute("aria-pressed")) button.setAttribute("aria-pressed", String(isOn(name, state)));
  }
  const hasAppendices = section.name.endsWith("appendices");
  const level = state.selection.$from.parent.attrs.level ?? 0;
  Object.assign(style.querySelector("[value='1']"), {hidden: !hasAppendices, disabled: !hasAppendices});
  style.value = level === 1 && !hasAppendices ? 2 : Math.min(level, 3);
  style.disabled = isLines || Boolean(around(state, "picture", "captioned_table"));
  const picture = around(state, "picture")?.node;
  byId("table-tools").hidden = !around(state, "captioned_table");
  byId("picture-tools").hidden = !picture;
  if (picture) width.value = picture.attrs.width;
  if (picture && cleared) cleared.checked = page.cleared.includes(picture.attrs.sha256);
}

export const isCurrent = (section) => section === current;

async function clearPicture() {
  const section = current;
  const {sha256} = around(section.view.state, "picture").node.attrs;
  const answer = await ask(page.addresses.clear.replace("SHA256", sha256), {cleared: cleared.checked});
  if (answer.outcome === "done") page.cleared = answer.data.cleared;
  else section.show("notice", problemOf(answer));
  section.view.dispatch(section.view.state.tr);
}

// The toolbar is one stop for the Tab key. The arrows move within it, and Escape returns to the text.
function moveWithin(event) {
  if (event.key === "Escape") return current.view.focus();
  const step = {ArrowRight: 1, ArrowLeft: -1}[event.key];
  if (!step) return;
  event.preventDefault();
  const tools = [...toolbar.querySelectorAll("button, select, input")].filter((each) => each.offsetParent && !each.disabled);
  tools.at((tools.indexOf(event.target) + step) % tools.length).focus();
}

export function startToolbar(saveAll) {
  const [first, ...others] = toolbar.querySelectorAll("button, select, input");
  for (const tool of others) tool.tabIndex = -1;
  toolbar.addEventListener("keydown", moveWithin);
  document.addEventListener("keydown", (event) => {
    const leavesText = event.key === "Escape" && event.target.closest(".ProseMirror");
    if (leavesText || (event.altKey && event.key === "F10")) first.focus();
  });
  toolbar.addEventListener("mousedown", (event) => {
    if (event.target.closest("button")) event.preventDefault();  // the cursor stays in the text
  });
  toolbar.addEventListener("click", ({target}) => {
    const button = target.closest("[data-does]");
    if (!button || button.getAttribute("aria-disabled") === "true") return;
    const {view} = current;
    const name = button.dataset.does;
    view.focus();
    if (name in dialogs) dialogs[name](view, saveAll);
    else commands[name](view.state, view.dispatch, view);
  });
  style.addEventListener("change", () => {
    setStyle(Number(style.value))(current.view.state, current.view.dispatch);
    current.view.focus();
  });
  width.addEventListener("change", () => {
    const {state, dispatch} = current.view;
    dispatch(state.tr.setNodeAttribute(around(state, "picture").position, "width", Number(width.value)));
  });
  cleared?.addEventListener("change", clearPicture);
}
