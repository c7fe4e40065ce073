// Keeps the state of report files up to date while any is being made.
(async () => {
  const files = document.getElementById("report-files");
  for (let wait = 1000; files?.dataset.watch; wait = Math.min(wait * 1.2, 15000)) {
    await new Promise((resume) => setTimeout(resume, wait));
    const response = await fetch(files.dataset.watch).catch(() => null);
    if (!response || response.status >= 500) continue; // the link or the server may come back
    const page = new DOMParser().parseFromString(await response.text(), "text/html");
    const fresh = page.getElementById("report-files");
    if (!fresh) return; // signed out, or no longer allowed
    files.dataset.watch = fresh.dataset.watch ?? "";
    if (fresh.innerHTML === files.innerHTML) continue;
    const focused = [...files.querySelectorAll("a")].indexOf(document.activeElement);
    files.replaceChildren(...fresh.childNodes);
    files.querySelectorAll("a")[focused]?.focus();
  }
})();
