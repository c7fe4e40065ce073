// How live figures, equations and pictures look in the editor. None of this is part of the text.
import {Decoration, DecorationSet} from "../../vendor/prosemirror/prosemirror-view.js";
import {page, pictureAddress, say, typeset} from "./page.js";
import {faultOf, proof} from "./proof.js";
import {NUMBERED, nodesOf} from "./schema.js";

const element = (tag, properties) => Object.assign(document.createElement(tag), properties);

// A code such as `En: 5 kg, NIS` shows until the server has said what it stands for.
function live(node) {
  const dom = element("span", {className: "live"});
  function update(next) {
    if (!next.sameMarkup(node)) return false;
    const {code} = node.attrs;
    const fault = faultOf(code);
    dom.textContent = fault ? `⚠ ${code}` : proof.shown[code] ?? code;
    dom.title = fault?.cause ?? code;
    dom.classList.toggle("broken", Boolean(fault));
    return true;
  }
  update(node);
  return {dom, update};
}

function formula(node) {
  const dom = element(node.isInline ? "span" : "div", {className: node.type.name, title: say("edit-equation")});
  const inside = dom.appendChild(element("span", {textContent: node.attrs.latex}));
  typeset(node.attrs.latex).then(({data}) => {
    if (!data?.html) return;
    inside.innerHTML = data.html;  // escaped by the server
    inside.firstChild.setAttribute("display", node.isInline ? "inline" : "block");
  });
  return {dom, ignoreMutation: () => true};
}

function picture(node) {
  const dom = element("figure", {className: "picture"});
  const frame = dom.appendChild(element("div", {contentEditable: "false"}));
  const image = frame.appendChild(element("img", {alt: say("picture"), src: pictureAddress(node.attrs.sha256)}));
  const contentDOM = dom.appendChild(element("figcaption", {className: "caption"}));
  function update(next) {
    if (next.type !== node.type || next.attrs.sha256 !== node.attrs.sha256) return false;
    image.style.width = `${next.attrs.width}%`;
    return true;
  }
  update(node);
  return {dom, contentDOM, update, ignoreMutation: ({type, target}) => type !== "selection" && !contentDOM.contains(target)};
}

export const nodeViews = {live, math: formula, equation: formula, picture};

export function isNumbered(node) {
  if (node.type.name === "captioned_table") return node.firstChild.childCount > 0;
  return node.type.name in NUMBERED || (node.type.name === "heading" && node.childCount > 0);
}

function labelOf(node, number) {
  const labels = {captioned_table: `Table ${number}. `, picture: `Figure ${number}. `, equation: `(${number})`};
  return labels[node.type.name] ?? (number && `${number} `);
}

// The style sheet prints the labels and the hints.
export function decorations(section, doc) {
  const found = [];
  const mark = (node, position, attrs) => found.push(Decoration.node(position, position + node.nodeSize, attrs));
  const numbered = nodesOf(doc, isNumbered);
  const numbers = proof.numbers[section] ?? [];
  numbered.forEach(({node, position}, i) => {
    const label = labelOf(node, numbers.length === numbered.length ? numbers[i] : "…");
    mark(node, position, {style: `--label: ${JSON.stringify(label)}`});
  });
  doc.descendants((node, position) => {
    const name = node.type.name;
    if (name === "live") mark(node, position, {"data-shown": `${proof.shown[node.attrs.code]}${faultOf(node.attrs.code)?.cause}`});
    if (["caption", "picture"].includes(name) && !node.childCount) {
      mark(node, position, {style: `--hint: ${JSON.stringify(say(`${name}-hint`))}`});
    }
    if (name === "picture" && page.uses_codes && !page.cleared.includes(node.attrs.sha256)) {
      mark(node, position, {"data-withheld": say("withheld")});
    }
  });
  return DecorationSet.create(doc, found);
}
