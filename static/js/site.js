// Small conveniences for every page. Each page works without them.
"use strict";

// A leading = + - or @ would make a spreadsheet run the cell as a formula.
function cellText(cell) {
  const text = (cell.dataset.copy ?? cell.innerText).replace(/\s+/g, " ").replaceAll("−", "-").trim();
  const isNumber = /^[-+]?[\d.]+(e[-+]?\d+)?$/i.test(text);
  return (/^[=+\-@"]/.test(text) && !isNumber ? "'" : "") + text + "\t".repeat(cell.colSpan - 1);
}

async function copy(text, button) {
  if (navigator.clipboard) {
    await navigator.clipboard.writeText(text);
  } else {  // plain http on a local network
    const area = document.body.appendChild(Object.assign(document.createElement("textarea"), {value: text}));
    area.select();
    document.execCommand("copy");
    area.remove();
    button.focus();
  }
  button.dataset.label ??= button.textContent;
  button.textContent = document.body.dataset.copiedLabel;
  setTimeout(() => { button.textContent = button.dataset.label; }, 1500);
}

function enhance() {
  for (const table of document.querySelectorAll("table[data-copyable]")) {
    table.removeAttribute("data-copyable");
    const button = document.createElement("button");
    button.type = "button";
    button.className = "btn btn-link btn-sm copy-table d-print-none";
    button.textContent = document.body.dataset.copyLabel;
    button.addEventListener("click", () => {
      copy([...table.rows].map((row) => [...row.cells].map(cellText).join("\t")).join("\n"), button);
    });
    (table.closest(".table-responsive") ?? table).after(button);
  }
  markScrollingBoxes();
}

// A table or a chart that scrolls must be reachable by keyboard.
function markScrollingBoxes() {
  for (const box of document.querySelectorAll(".table-responsive")) {
    if (box.scrollWidth > box.clientWidth || box.scrollHeight > box.clientHeight) box.tabIndex = 0;
  }
}

document.addEventListener("click", (event) => {
  const button = event.target.closest("[data-copy-from], [data-print]");
  if (button?.dataset.copyFrom) copy(document.getElementById(button.dataset.copyFrom).value, button);
  else if (button) window.print();
});
document.addEventListener("htmx:afterSettle", enhance);
window.addEventListener("resize", enhance);
enhance();
