// What Word and spreadsheets put on the clipboard, made fit for the schema.

// In the Symbol font "m" is µ. Left as it is, 5 µm would be pasted as 5 mm.
const SYMBOL_KEYS = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ£³´»¹¥×¸¢¶Öå®¬@-";
const SYMBOL_SIGNS = "αβχδεφγηιϕκλμνοπθρστυϖωξψζΑΒΧΔΕΦΓΗΙϑΚΛΜΝΟΠΘΡΣΤΥςΩΞΨΖ≤≥×≈≠∞⋅÷′∂√∑→←≅−";
const WIDEST = 100;  // columns that one merged cell may stand for

const styleOf = (element) => element.getAttribute("style") ?? "";

// Returns the HTML, and whether pictures or equations had to be left behind.
export function tidiedHtml(html) {
  const doc = new DOMParser().parseFromString(html, "text/html");  // inert: it runs and fetches nothing
  if (doc.querySelector("[data-pm-slice]")) return {html, lostPictures: false};
  const body = doc.body;
  // Excel copies the rows of a table without the table.
  if (!body.querySelector("table") && /^\s*<t[rd][\s>]/i.test(html)) return tidiedHtml(`<table>${html}</table>`);
  applyStyleSheets(doc);
  for (const each of body.querySelectorAll("del, .msoDel, .MsoCommentReference, [style*='comment-list'], style")) each.remove();
  for (const each of body.querySelectorAll("*")) {
    if (each.style?.display === "none" && !each.matches("td, th")) each.remove();
  }
  makeLists(body);
  readSymbolFont(doc);
  for (const table of [...body.querySelectorAll("table")].reverse()) makeTable(table);
  return {html: body.innerHTML, lostPictures: Boolean(body.querySelector("img, math, svg, object"))};
}

// Excel gives a font by class.
function applyStyleSheets(doc) {
  const rules = [...doc.querySelectorAll("style")].map((each) => each.textContent).join("").split("}");
  for (const rule of rules.filter((each) => /font-family:/i.test(each))) {
    const name = rule.match(/\.([\w-]+)\s*\{/)?.[1];
    const family = /font-family:\s*["']?Symbol\b/i.test(rule) ? "Symbol" : "serif";
    for (const each of name ? doc.getElementsByClassName(name) : []) each.dataset.font = family;
  }
}

function fontOf(element) {
  for (let each = element; each; each = each.parentElement) {
    const font = each.style?.fontFamily || each.getAttribute("face") || each.dataset?.font;
    if (font) return font;
  }
  return "";
}

function readSymbolFont(doc) {
  const walker = doc.createTreeWalker(doc.body, NodeFilter.SHOW_TEXT);
  while (walker.nextNode()) {
    const text = walker.currentNode;
    if (!/^["']?Symbol\b/i.test(fontOf(text.parentElement))) continue;
    // Word may move the font's characters up to U+F000.
    const letters = text.data.replace(/[\uf020-\uf0ff]/g, (letter) => String.fromCharCode(letter.charCodeAt(0) - 0xf000));
    text.data = [...letters].map((letter) => SYMBOL_SIGNS[SYMBOL_KEYS.indexOf(letter)] ?? letter).join("");
  }
}

// Word copies a list as paragraphs, each with its level in a style and its marker as text.
function makeLists(body) {
  let open = [];
  for (const paragraph of body.querySelectorAll("p, h1, h2, h3, h4, h5, h6")) {
    const level = Number(styleOf(paragraph).match(/mso-list:\s*l\d+\s+level(\d)/i)?.[1]);
    if (!level || paragraph.closest("td, th, li")) continue;
    const marker = [...paragraph.querySelectorAll("span")].find((each) => /mso-list:\s*ignore/i.test(styleOf(each)));
    const sign = marker?.textContent.trim() ?? "";
    marker?.remove();
    if (!paragraph.matches("p")) continue;  // a numbered heading: the report numbers it again
    const tag = /^[([]?(\d+|[a-z]+(?=[.)]))/i.test(sign) ? "OL" : "UL";
    open = paragraph.previousElementSibling === open[0] ? open.slice(0, level) : [];
    if (open.length === level && open.at(-1).tagName !== tag) open.pop();
    if (open.length < level) {
      const list = body.ownerDocument.createElement(tag);
      if (/^\d+/.test(sign)) list.start = parseInt(sign);
      if (open.length) open.at(-1).lastElementChild.append(list);
      else paragraph.before(list);
      open.push(list);
    }
    open.at(-1).appendChild(body.ownerDocument.createElement("li")).append(paragraph);
  }
}

// Merged cells are split, with the text in the first, and a cell's paragraphs become its lines.
function makeTable(table) {
  const doc = table.ownerDocument;
  const grid = [...table.rows].map(() => []);
  [...table.rows].forEach((row, top) => {
    for (const cell of row.cells) {
      let left = 0;
      while (grid[top][left]) left++;
      for (const line of grid.slice(top, top + Math.max(cell.rowSpan, 1))) {
        for (let i = 0; i < Math.min(cell.colSpan, WIDEST); i++) line[left + i] = doc.createElement("td");
      }
      grid[top][left].append(...linesOf(cell));
    }
  });
  const width = Math.max(0, ...grid.map((line) => line.length));
  if (width === 0) return table.remove();
  if (width === 1 && grid.length === 1) return table.replaceWith(...grid[0][0].childNodes);
  const made = doc.createElement("table");
  for (const line of grid.filter((each) => each.length)) {
    made.insertRow().append(...Array.from({length: width}, (_, i) => line[i] ?? doc.createElement("td")));
  }
  const whole = Object.assign(doc.createElement("div"), {className: "own-table"});
  whole.dataset.pilotlab = "{}";
  whole.append(captionOf(table), made);
  table.replaceWith(whole);
}

function linesOf(cell) {
  for (const block of cell.querySelectorAll("p, div, ul, ol, li, h1, h2, h3, h4, h5, h6, table, tbody, tr, td")) {
    const end = block.nextElementSibling ? [cell.ownerDocument.createElement("br")] : [];
    block.replaceWith(...block.childNodes, ...end);
  }
  return cell.childNodes;
}

function captionOf(table) {
  const caption = Object.assign(table.ownerDocument.createElement("div"), {className: "caption"});
  const before = (table.closest("div[align]") ?? table).previousElementSibling;
  const source = table.caption ?? (before?.matches(".MsoCaption") ? before : null);
  if (!source) return caption;
  caption.append(...source.childNodes);
  source.remove();
  // The report gives it a number of its own.
  let spare = caption.textContent.match(/^\s*Table(au)?\s+\d+\s*[.:–—-]?\s*/i)?.[0].length ?? 0;
  const walker = table.ownerDocument.createTreeWalker(caption, NodeFilter.SHOW_TEXT);
  while (spare > 0 && walker.nextNode()) {
    const length = walker.currentNode.length;
    walker.currentNode.deleteData(0, spare);
    spare -= length;
  }
  return caption;
}

// The rows of cells that were copied as plain text, or null if the text is no table.
export function rowsIn(text) {
  const rows = text.replace(/(\r?\n)+$/, "").split(/\r?\n/).map((line) => line.split("\t"));
  const isTable = rows.length > 1 && rows.every((row) => row.length > 1 && row.length === rows[0].length);
  return isTable ? rows : null;
}
