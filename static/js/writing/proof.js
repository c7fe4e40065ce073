// What the server works out from the saved texts: live figures, numbers, and what can be referred to.
import {ask, page} from "./page.js";

const AGAIN = 4000;  // ms, while the evaluation is being computed

export const proof = {shown: {}, faults: [], numbers: {}, targets: [], references: [], revisions: {}};
export const proofs = new EventTarget();  // announces "change"
let latest = 0;
let timer;

export async function refreshProof() {
  const turn = ++latest;
  clearTimeout(timer);
  const {outcome, data} = await ask(page.addresses.proof);
  if (turn !== latest || outcome !== "done") return;
  Object.assign(proof, data);
  proofs.dispatchEvent(new Event("change"));
  if (data.is_computing) timer = setTimeout(refreshProof, AGAIN);
}

export const faultOf = (code) => proof.faults.find((fault) => fault.code === code);
