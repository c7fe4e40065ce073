// What a section can hold. analysis/writing/editor.py reads and writes the same JSON.
import {Schema} from "../../vendor/prosemirror/prosemirror-model.js";
import {bulletList, listItem, orderedList} from "../../vendor/prosemirror/prosemirror-schema-list.js";
import {tableNodes} from "../../vendor/prosemirror/prosemirror-tables.js";

export const NUMBERED = {captioned_table: "table", picture: "figure", equation: "equation"};

// These nodes travel through the clipboard as an element with their attributes in one of its own.
function own(tag, kind, attrs, hole) {
  return {
    attrs: Object.fromEntries(Object.entries(attrs).map(([key, value]) => [key, {default: value}])),
    toDOM: (node) => [tag, {class: kind, "data-pilotlab": JSON.stringify(node.attrs)}, hole(node)],
    parseDOM: [{tag: `${tag}.${kind}[data-pilotlab]`, getAttrs: (dom) => JSON.parse(dom.dataset.pilotlab)}],
  };
}

const tables = tableNodes({cellContent: "inline*"});
const atom = {atom: true, inline: true, group: "inline"};

const nodes = {
  doc: {content: "block+"},
  paragraph: {group: "block", content: "inline*", toDOM: () => ["p", 0], parseDOM: [{tag: "p"}]},
  heading: {
    group: "block",
    content: "inline*",
    defining: true,
    attrs: {level: {default: 2}},
    toDOM: (node) => [node.attrs.level > 2 ? "h4" : "h3", {"data-level": node.attrs.level}, 0],
    parseDOM: [1, 2, 3, 4, 5, 6].map((level) => ({
      tag: `h${level}`,
      getAttrs: (dom) => ({level: Number(dom.dataset.level ?? Math.min(level + 1, 3))}),
    })),
  },
  bullet_list: {...bulletList, group: "block", content: "list_item+"},
  ordered_list: {...orderedList, group: "block", content: "list_item+"},
  list_item: {...listItem, content: "paragraph block*"},
  equation: {
    group: "block",
    atom: true,
    ...own("div", "equation", {latex: "", name: ""}, (node) => node.attrs.latex),
  },
  picture: {
    group: "block",
    content: "inline*",
    isolating: true,
    defining: true,
    ...own("figure", "picture", {sha256: "", width: 60, name: ""}, () => 0),
  },
  captioned_table: {
    group: "block",
    content: "caption table",
    isolating: true,
    ...own("div", "own-table", {name: ""}, () => 0),
  },
  caption: {
    content: "inline*",
    isolating: true,
    toDOM: () => ["div", {class: "caption"}, 0],
    parseDOM: [{tag: "div.caption", context: "captioned_table/"}],
  },
  table: {...tables.table, content: "table_row+"},
  table_row: {...tables.table_row, content: "table_cell*"},
  table_cell: tables.table_cell,
  text: {group: "inline"},
  hard_break: {
    inline: true,
    group: "inline",
    selectable: false,
    leafText: () => "\n",
    toDOM: () => ["br"],
    parseDOM: [{tag: "br"}],
  },
  math: {...atom, leafText: (node) => node.attrs.latex, ...own("span", "math", {latex: ""}, (node) => node.attrs.latex)},
  live: {...atom, leafText: (node) => node.attrs.code, ...own("span", "live", {code: ""}, (node) => node.attrs.code)},
};

const isHeavy = (weight) => /^(bold|bolder|[6-9]00)$/.test(weight);

const marks = {
  strong: {
    toDOM: () => ["strong", 0],
    parseDOM: [
      {tag: "strong"},
      // Google Docs wraps all that is copied in a <b> that is not bold.
      {tag: "b", getAttrs: (dom) => dom.style.fontWeight !== "normal" && null},
      {style: "font-weight", getAttrs: (weight) => isHeavy(weight) && null},
    ],
  },
  em: {toDOM: () => ["em", 0], parseDOM: [{tag: "em"}, {tag: "i"}, {style: "font-style=italic"}]},
  sub: {excludes: "sup", toDOM: () => ["sub", 0], parseDOM: [{tag: "sub"}, {style: "vertical-align=sub"}]},
  sup: {excludes: "sub", toDOM: () => ["sup", 0], parseDOM: [{tag: "sup"}, {style: "vertical-align=super"}]},
};

export const schema = new Schema({nodes, marks});

// `rows` holds the text of each cell.
export function tableOf(rows) {
  const {captioned_table, caption, table, table_row, table_cell} = schema.nodes;
  const width = Math.max(...rows.map((row) => row.length));
  const cell = (text) => table_cell.create(null, text ? schema.text(text) : null);
  const made = rows.map((row) => table_row.create(null, Array.from({length: width}, (_, i) => cell(row[i]))));
  return captioned_table.create(null, [caption.create(), table.create(null, made)]);
}

// The innermost node of one of these types around the selection, with its position.
export function around(state, ...names) {
  const {$from, node, from} = state.selection;
  if (node && names.includes(node.type.name)) return {node, position: from};
  for (let depth = $from.depth; depth > 0; depth--) {
    if (names.includes($from.node(depth).type.name)) return {node: $from.node(depth), position: $from.before(depth)};
  }
  return null;
}

export function nodesOf(doc, test) {
  const found = [];
  doc.descendants((node, position) => {
    if (test(node)) found.push({node, position});
  });
  return found;
}
