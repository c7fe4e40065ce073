// Keyboard travel and pasting in a grid. Text is only put into cells here: the server reads every number.
"use strict";

(() => {
  const {form, read, write, changed, tell, phrase} = draft;
  const rows = [...form.querySelectorAll("[data-grid] tbody tr")];
  const cellsOf = (row) => [...row.querySelectorAll("input:not([type=checkbox])")];
  const undoButton = document.getElementById("undo-paste");
  let beforePaste = [];

  function neighbour(input, down, right) {
    const row = input.closest("tr");
    const shown = (each) => (each ? [...each.querySelectorAll("input")].filter((i) => i.offsetParent) : []);
    return shown(rows[rows.indexOf(row) + down])[shown(row).indexOf(input) + right];
  }

  form.addEventListener("keydown", (event) => {
    const input = event.target, {key} = event;
    if (key === "Enter" && input.name === "fill") {
      event.preventDefault();
      return form.querySelector("[value=fill]").click();
    }
    if (!input.closest("[data-grid] td") || event.altKey || event.ctrlKey || event.metaKey || event.isComposing) return;
    const at = (place) => input.type === "checkbox" || (input.selectionStart === place && input.selectionEnd === place);
    const step = {
      Enter: [event.shiftKey ? -1 : 1, 0],
      ArrowDown: !input.list && [1, 0],
      ArrowUp: !input.list && [-1, 0],
      ArrowLeft: !event.shiftKey && at(0) && [0, -1],
      ArrowRight: !event.shiftKey && at(input.value.length) && [0, 1],
    }[key];
    if (!step) return;
    event.preventDefault();
    const next = neighbour(input, ...step);
    next?.focus();
    next?.select();
  });

  // A value takes back "not measured".
  form.addEventListener("input", ({target}) => {
    const skip = target.closest("td.value")?.parentElement.querySelector(".skip input");
    if (skip && target.value) skip.checked = false;
  }, true);

  function put(input, text) {
    beforePaste.push([input, read(input)]);
    write(input, text);
  }

  // Headings, or a first column that names the points, say where each figure belongs.
  const isWord = (text) => /^\p{L}/u.test(text) && !/^(n\W?[apmd]\W?|Q ?[[(].*)$/iu.test(text);
  const hasHeadings = (block) => block.length > 1 && block[0].length > 1 && block[0].slice(1).some(isWord)
    && !block[0].some((text) => /^[-+−]?[\d.,]+$/.test(text));
  const labelKey = (text) => text.trim().toLowerCase().replace(",", ".");

  function rowsByLabel(block, table) {
    // Two columns of numbers are a value and its uncertainty, even if the values look like the points.
    if (block[0].length < (block.every(([first]) => /^[-+−]?[\d.,]+$/.test(first)) ? 3 : 2)) return null;
    const named = new Map([...table.tBodies[0].rows].map((row) => [labelKey(row.cells[0].textContent), row]));
    const found = block.map(([label]) => named.get(labelKey(label)));
    return found.every(Boolean) && new Set(found).size === found.length ? found : null;
  }

  function sendToReader(text) {
    const button = Object.assign(document.createElement("button"), {
      hidden: true, name: "pasted", value: text, formAction: form.dataset.tableUrl,
    });
    form.requestSubmit(form.appendChild(button));
  }

  form.addEventListener("paste", (event) => {
    const input = event.target, table = input.closest("[data-grid]");
    const text = event.clipboardData.getData("text/plain").replace(/[\r\n]+$/, "");
    if (!table || input.type === "checkbox" || !/[\t\r\n]/.test(text)) return;
    event.preventDefault();
    const separator = text.includes("\t") || text.includes("[") ? "\t" : ";";
    let block = text.split(/\r\n?|\n/).map((line) => line.split(separator).map((cell) => cell.trim()));
    if (hasHeadings(block) && form.dataset.tableUrl) return sendToReader(text);
    if (hasHeadings(block)) block = block.slice(1);
    const start = input.closest("tr"), column = cellsOf(start).indexOf(input);
    const labelled = form.dataset.tableUrl && !column && rowsByLabel(block, table);
    let lost = 0;
    beforePaste = [];
    block.forEach((line, index) => {
      const row = labelled ? labelled[index] : rows[rows.indexOf(start) + index];
      // Past the uncertainty, only the columns on show are filled, apart from a k that comes straight after it.
      const cells = row ? cellsOf(row).slice(column).filter((cell, place) => cell.offsetParent
        || (cell.closest(".k") && /^[123]([.,]\d+)?$/.test(line[place + Boolean(labelled)] ?? ""))) : [];
      line.slice(labelled ? 1 : 0).forEach((cell, place) => {
        if (cells[place]) put(cells[place], cell);
        else if (cell) lost += 1;
      });
      const skip = row?.querySelector(".skip input");
      if (skip?.checked && cellsOf(row)[0].value) put(skip, "");
    });
    const said = [phrase(form.dataset.pasted, {count: block.length})];
    if (labelled) said.push(form.dataset.byLabel);
    if (lost) said.push(phrase(form.dataset.overflow, {count: lost}));
    tell(said.join(" "));
    undoButton.hidden = false;
    changed();
  });

  undoButton.addEventListener("click", () => {
    for (const [input, text] of beforePaste) write(input, text);
    beforePaste[0]?.[0].focus();
    undoButton.hidden = true;
    tell("");
    changed();
  });
})();
