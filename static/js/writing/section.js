// A section that saves itself. Until the server has a text, the browser keeps a copy of it too.
import {isNumbered} from "./drawing.js";
import {docOf, makeEditor} from "./editor.js";
import {ask, page, say} from "./page.js";
import {refreshProof} from "./proof.js";
import {nodesOf} from "./schema.js";

const PAUSE = 1200;  // ms without typing before a save
const LONGEST_UNSAVED = 10_000;  // ms of typing without a pause
const RETRY = 5000;

// What the server's numbers and figures depend on, so that they are not asked for after every word.
function outline(doc) {
  const found = nodesOf(doc, (node) => isNumbered(node) || node.type.name === "live");
  return JSON.stringify(found.map(({node}) => [node.type.name, node.attrs]));
}

export class Section {
  state = "saved";  // or unsaved, saving, refused, overtaken, signed-out, offline

  constructor(element, onChange) {
    this.element = element;
    this.onChange = onChange;
    this.name = element.id;
    this.key = `pilotlab-writing ${page.owner} ${this.name}`;
    this.address = page.addresses.section.replace("SECTION", this.name);
    this.revision = page.sections[this.name].revision;
    this.saved = docOf(page.sections[this.name].tree);
    this.part("plain").remove();
    this.view = makeEditor(this.part("editor"), {
      name: this.name,
      doc: this.saved,
      onChange: (tr) => (tr.docChanged ? this.edited() : onChange(this)),
      onNotice: (text) => this.show("notice", text),
    });
    this.part("conflict").addEventListener("click", ({target}) => this.decide(target.dataset.keep));
  }

  get doc() { return this.view.state.doc; }

  part(name) { return this.element.querySelector(`[data-part="${name}"]`); }

  show(part, text) { Object.assign(this.part(part), {textContent: text, hidden: !text}); }

  become(state, problem = "") {
    this.state = state;
    this.show("state", state === "saved" ? "" : say(state));
    this.show("problem", problem);
    this.part("conflict").hidden = state !== "overtaken";
    this.onChange(this);
  }

  // The browser's copy. Where storage is refused or full, the warning on leaving the page remains.
  keep() {
    try {
      const earlier = localStorage.getItem(this.key);
      const isSaved = this.doc.eq(this.saved);
      if (isSaved && earlier === this.kept) localStorage.removeItem(this.key);  // not another tab's
      if (isSaved) return;
      this.kept = JSON.stringify({tree: this.doc.toJSON(), revision: this.revision});
      localStorage.setItem(this.key, this.kept);
    } catch { /* see above */ }
  }

  recover() {
    let copy;
    try {
      this.kept = localStorage.getItem(this.key);
      copy = this.kept && JSON.parse(this.kept);
    } catch { /* see `keep` */ }
    if (!copy) return;
    if (docOf(copy.tree).eq(this.saved)) return this.keep();
    // From the revision that it was written on, so that a newer text is shown before it is replaced.
    this.revision = copy.revision;
    this.replace(docOf(copy.tree));
    this.show("notice", say("recovered"));
  }

  replace(doc) {
    this.view.dispatch(this.view.state.tr.replaceWith(0, this.doc.content.size, doc.content).setMeta("stored", true));
  }

  edited() {
    this.keep();
    if (this.state === "saved") this.since = Date.now();
    if (["saved", "refused"].includes(this.state)) this.become("unsaved");
    else this.onChange(this);
    if (this.state === "unsaved") this.saveIn(Date.now() - this.since > LONGEST_UNSAVED ? 0 : PAUSE);
  }

  saveIn(delay) {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.save(), delay);
  }

  // One request at a time.
  save() {
    clearTimeout(this.timer);
    this.queue = (this.queue ?? Promise.resolve()).then(() => this.send());
    return this.queue;
  }

  async send() {
    if (this.state === "overtaken") return;
    // A text whose answer was lost may have been saved. It goes again first, or it would look like another's.
    const doc = this.unanswered ?? this.doc;
    if (!this.unanswered && doc.eq(this.saved)) return this.become("saved");
    if (this.state === "unsaved") this.become("saving");
    const {outcome, data, hasFailed} = await ask(this.address, {tree: doc.toJSON(), revision: this.revision});
    if (outcome === "signed-out" || outcome === "offline") {
      if (outcome === "offline") this.unanswered = hasFailed ? null : doc;
      this.saveIn(RETRY);
      return this.become(outcome);
    }
    this.unanswered = null;
    if (outcome === "overtaken") return this.overtaken(data);
    if (outcome === "refused") return doc.eq(this.doc) ? this.become(outcome, data.problem) : this.send();
    const isOutlineNew = outline(doc) !== outline(this.saved) || this.name.endsWith("references");
    [this.saved, this.revision, this.since] = [doc, data.revision, Date.now()];
    this.keep();
    this.become(this.doc.eq(doc) ? "saved" : "unsaved");
    if (this.state === "unsaved") this.saveIn(PAUSE);
    if (isOutlineNew) refreshProof();
  }

  overtaken(theirs) {
    this.theirs = theirs;
    this.part("theirs").innerHTML = theirs.html;  // escaped by the server
    this.become("overtaken");
  }

  // Undo brings back whatever this replaces.
  decide(keep) {
    if (!keep) return;
    [this.saved, this.revision] = [docOf(this.theirs.tree), this.theirs.revision];
    this.become("unsaved");
    if (keep === "theirs") this.replace(this.saved);
    if (keep === "both") this.replace(this.doc.copy(this.doc.content.append(this.saved.content)));
    this.keep();
    this.view.focus();
    this.save().then(refreshProof);
  }

  // Takes in another's change, if there is nothing here that it could displace.
  async follow(revision) {
    if (this.state !== "saved" || !(revision > this.revision)) return;
    const {outcome, data} = await ask(this.address);
    if (outcome !== "done" || this.state !== "saved" || data.revision <= this.revision) return;
    [this.saved, this.revision] = [docOf(data.tree), data.revision];
    this.replace(this.saved);
    this.show("notice", say("followed"));
  }
}
