// What the toolbar's buttons and the keys do. Each takes the state, and changes it if given `dispatch`.
import {baseKeymap, chainCommands, setBlockType, toggleMark} from "../../vendor/prosemirror/prosemirror-commands.js";
import {redo, undo} from "../../vendor/prosemirror/prosemirror-history.js";
import {liftListItem, sinkListItem, splitListItem, wrapInList} from "../../vendor/prosemirror/prosemirror-schema-list.js";
import {NodeSelection, Selection} from "../../vendor/prosemirror/prosemirror-state.js";
import * as tables from "../../vendor/prosemirror/prosemirror-tables.js";
import {around, schema} from "./schema.js";

const {nodes, marks} = schema;
const CLOSED = ["picture", "captioned_table"];

function toggleList(type) {
  return (state, dispatch) => {
    if (around(state, ...CLOSED)) return false;
    const list = around(state, "bullet_list", "ordered_list");
    if (!list) return wrapInList(type)(state, dispatch);
    if (list.node.type === type) return liftListItem(nodes.list_item)(state, dispatch);
    dispatch?.(state.tr.setNodeMarkup(list.position, type));
    return true;
  };
}

function remove(name) {
  return (state, dispatch) => {
    const found = around(state, name);
    if (found) dispatch?.(state.tr.delete(found.position, found.position + found.node.nodeSize));
    return Boolean(found);
  };
}

function lineBreak(state, dispatch) {
  if (!state.selection.$from.parent.inlineContent) return false;
  dispatch?.(state.tr.replaceSelectionWith(nodes.hard_break.create()).scrollIntoView());
  return true;
}

// Enter in a caption goes on: into the table, or to a new paragraph below the picture.
function leaveCaption(state, dispatch) {
  const found = around(state, "caption", "picture");
  if (!found) return false;
  const end = found.position + found.node.nodeSize;
  const tr = state.tr;
  const next = state.doc.nodeAt(end);
  if (found.node.type === nodes.picture && !(next?.type === nodes.paragraph && !next.childCount)) {
    tr.insert(end, nodes.paragraph.create());
  }
  dispatch?.(tr.setSelection(Selection.near(tr.doc.resolve(end))).scrollIntoView());
  return true;
}

// Beside a picture or a table, Backspace and Delete first select it, and never pull text into its caption.
function selectNeighbour(direction) {
  return (state, dispatch) => {
    const {$cursor} = state.selection;
    if (!$cursor || around(state, ...CLOSED)) return false;
    if ($cursor.parentOffset !== (direction < 0 ? 0 : $cursor.parent.content.size)) return false;
    const $edge = state.doc.resolve(direction < 0 ? $cursor.before() : $cursor.after());
    const neighbour = direction < 0 ? $edge.nodeBefore : $edge.nodeAfter;
    if (![...CLOSED, "equation"].includes(neighbour?.type.name)) return false;
    const tr = state.tr;
    if (!$cursor.parent.childCount && $cursor.after() < state.doc.content.size) tr.delete($cursor.before(), $cursor.after());
    const start = tr.mapping.map(direction < 0 ? $edge.pos - neighbour.nodeSize : $edge.pos);
    dispatch?.(tr.setSelection(NodeSelection.create(tr.doc, start)));
    return true;
  };
}

function nextCellOrRow(state, dispatch, view) {
  if (!tables.isInTable(state)) return false;
  if (!tables.goToNextCell(1)(state)) tables.addRowAfter(state, dispatch);
  return tables.goToNextCell(1)(view.state, dispatch);
}

const inCell = (command) => (state, dispatch) => tables.isInTable(state) && command(state, dispatch);

// Level 0 is ordinary text. A caption keeps its kind.
export function setStyle(level) {
  const command = level ? setBlockType(nodes.heading, {level}) : setBlockType(nodes.paragraph);
  return (state, dispatch) => {
    let holdsPicture = Boolean(around(state, ...CLOSED));
    state.doc.nodesBetween(state.selection.from, state.selection.to, (node) => {
      holdsPicture ||= node.type === nodes.picture;
    });
    return !holdsPicture && command(state, dispatch);
  };
}

// In the place of an empty paragraph; otherwise after the paragraph, table or picture that the cursor is in.
export function insertBlock(view, node) {
  const {state} = view;
  const here = around(state, ...CLOSED, "equation", "paragraph", "heading");
  const tr = state.tr;
  let start = here ? here.position + here.node.nodeSize : state.selection.to;
  if (here?.node.type === nodes.paragraph && !here.node.childCount && state.selection.$from.depth === 1) {
    start = here.position;
  }
  tr.insert(start, node);
  const $cursor = tr.doc.resolve(node.isAtom ? start + node.nodeSize : start + 1);
  if (node.isAtom && !$cursor.nodeAfter?.isTextblock) tr.insert($cursor.pos, nodes.paragraph.create());
  view.dispatch(tr.setSelection(Selection.near(tr.doc.resolve($cursor.pos))).scrollIntoView());
  view.focus();
}

export function insertInline(view, ...inlines) {
  const tr = view.state.tr;
  if (!tr.selection.$from.parent.inlineContent) return insertBlock(view, nodes.paragraph.create(null, inlines));
  for (const node of inlines) tr.replaceSelectionWith(node);
  view.dispatch(tr.scrollIntoView());
  view.focus();
}

export const commands = {
  undo,
  redo,
  ...Object.fromEntries(Object.entries(marks).map(([name, type]) => [name, toggleMark(type)])),
  bullet_list: toggleList(nodes.bullet_list),
  ordered_list: toggleList(nodes.ordered_list),
  indent: sinkListItem(nodes.list_item),
  outdent: liftListItem(nodes.list_item),
  rowAbove: tables.addRowBefore,
  rowBelow: tables.addRowAfter,
  columnLeft: tables.addColumnBefore,
  columnRight: tables.addColumnAfter,
  removeRow: tables.deleteRow,
  removeColumn: tables.deleteColumn,
  removeTable: remove("captioned_table"),
  removePicture: remove("picture"),
};

// The keys are Word's, where a browser lets a page have them.
export const keys = {
  ...baseKeymap,
  "Mod-z": undo,
  "Mod-y": redo,
  "Shift-Mod-z": redo,
  "Mod-b": commands.strong,
  "Mod-i": commands.em,
  "Mod-,": commands.sub,
  "Mod-.": commands.sup,
  "Shift-Enter": lineBreak,
  "Enter": chainCommands(leaveCaption, inCell(lineBreak), splitListItem(nodes.list_item), baseKeymap.Enter),
  "Backspace": chainCommands(selectNeighbour(-1), baseKeymap.Backspace),
  "Delete": chainCommands(selectNeighbour(1), baseKeymap.Delete),
  "Tab": chainCommands(nextCellOrRow, commands.indent),
  "Shift-Tab": chainCommands(tables.goToNextCell(-1), commands.outdent),
};
