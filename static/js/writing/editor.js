// One section's editor.
import {gapCursor} from "../../vendor/prosemirror/prosemirror-gapcursor.js";
import {history} from "../../vendor/prosemirror/prosemirror-history.js";
import {keymap} from "../../vendor/prosemirror/prosemirror-keymap.js";
import {Fragment, Slice} from "../../vendor/prosemirror/prosemirror-model.js";
import {EditorState, Plugin} from "../../vendor/prosemirror/prosemirror-state.js";
import {handlePaste as pasteCells, isInTable, tableEditing} from "../../vendor/prosemirror/prosemirror-tables.js";
import {EditorView} from "../../vendor/prosemirror/prosemirror-view.js";
import {insertBlock, keys} from "./commands.js";
import {editEquation, openPictureDialog} from "./dialogs.js";
import {decorations, nodeViews} from "./drawing.js";
import {say} from "./page.js";
import {rowsIn, tidiedHtml} from "./pasting.js";
import {NUMBERED, nodesOf, schema, tableOf} from "./schema.js";

const views = [];
const newName = () => Math.random().toString(36).slice(2, 10).padEnd(8, "0");
const canBeNamed = (node) => node.type.name in NUMBERED;

// With a paragraph at the end, in which to go on after a table or a picture. The server drops an empty one.
export function docOf(tree) {
  const content = tree.content ?? [];
  const ending = content.at(-1)?.type === "paragraph" ? [] : [{type: "paragraph"}];
  return schema.nodeFromJSON({type: "doc", content: [...content, ...ending]});
}

// After each change, whatever can be referred to has a name, and there is a paragraph to go on in.
const completing = new Plugin({
  appendTransaction(transactions, before, state) {
    if (!transactions.some((each) => each.docChanged && !each.getMeta("stored"))) return null;
    const tr = state.tr;
    for (const {position} of nodesOf(state.doc, (node) => canBeNamed(node) && !node.attrs.name)) {
      tr.setNodeAttribute(position, "name", newName());
    }
    if (canBeNamed(state.doc.lastChild)) tr.insert(state.doc.content.size, schema.nodes.paragraph.create());
    return tr.docChanged ? tr : null;
  },
});

// A copy gets a name of its own. What was cut keeps its name, and so the references to it.
function withoutTakenNames(slice, view) {
  if (view.dragging?.move) return slice;
  const {from, to} = view.state.selection;
  const stays = (each, {node, position}) => each !== view || position < from || position + node.nodeSize > to;
  const taken = views.flatMap((each) => nodesOf(each.state.doc, canBeNamed).filter((found) => stays(each, found)));
  const names = new Set(taken.map(({node}) => node.attrs.name));
  function renamed(fragment) {
    return Fragment.from(fragment.content.map((node) => {
      if (node.isText) return node;
      const attrs = names.has(node.attrs.name) ? {...node.attrs, name: ""} : node.attrs;
      return node.type.create(attrs, renamed(node.content), node.marks);
    }));
  }
  return new Slice(renamed(slice.content), slice.openStart, slice.openEnd);
}

function paste(view, event, slice) {
  const html = event.clipboardData?.getData("text/html");
  const text = event.clipboardData?.getData("text/plain") ?? "";
  const [file] = event.clipboardData?.files ?? [];
  // With its cells a spreadsheet also copies a picture of them.
  if (file && !text.trim()) return openPictureDialog(view, file);
  const rows = html ? null : rowsIn(text);
  const blocks = slice.content.content.filter((node) => node.isText || node.isAtom || node.childCount);
  let table = rows && tableOf(rows);
  if (blocks.length === 1 && blocks[0].type === schema.nodes.captioned_table && blocks[0].childCount === 2) [table] = blocks;
  if (!table) return false;
  if (isInTable(view.state)) return pasteCells(view, event, new Slice(Fragment.from(table.lastChild), 0, 0));
  view.dispatch(view.state.tr.deleteSelection());
  insertBlock(view, table);
  return true;
}

function drop(view, event) {
  const [file] = event.dataTransfer?.files ?? [];
  return Boolean(file) && !view.dragging && openPictureDialog(view, file);
}

const editSelected = (state, dispatch, view) => Boolean(state.selection.node?.attrs.latex) && editEquation(view);

export function makeEditor(place, {name, doc, onChange, onNotice}) {
  const plugins = [keymap({Enter: editSelected}), keymap(keys), history(), gapCursor(), tableEditing(), completing];
  const view = new EditorView(place, {
    state: EditorState.create({doc, plugins}),
    nodeViews,
    attributes: {
      class: "written",
      lang: "en",
      role: "textbox",
      "aria-multiline": "true",
      "aria-labelledby": `label-${name}`,
      "aria-describedby": `hint-${name} writing-keys`,
    },
    scrollMargin: {top: 190, bottom: 30, left: 5, right: 5},  // clear of the toolbar
    scrollThreshold: {top: 170, bottom: 0, left: 0, right: 0},
    decorations: (state) => decorations(name, state.doc),
    dispatchTransaction(tr) {
      view.updateState(view.state.apply(tr));
      onChange(tr);
    },
    transformPastedHTML(pasted) {
      const {html, lostPictures} = tidiedHtml(pasted);
      onNotice(lostPictures ? say("lost-pictures") : "");
      return html;
    },
    transformPasted: withoutTakenNames,
    handlePaste: paste,
    handleDrop: drop,
    handleDoubleClickOn: (view, at, node, position, event, direct) => direct && editSelected(view.state, null, view),
  });
  views.push(view);
  return view;
}
