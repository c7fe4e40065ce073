// Shows only the choices that go with the chosen estimator. A hidden one is not sent, so it takes its default.
"use strict";

const applicability = JSON.parse(document.getElementById("key-applicability").textContent);
const form = document.querySelector(".recipe-form");

function showWhatApplies() {
  const estimator = form.elements.estimator.value;
  for (const [name, estimators] of Object.entries(applicability)) {
    const inputs = [...form.querySelectorAll(`[name="${name}"]`)];
    const applies = estimators.includes(estimator);
    inputs[0].closest(".mb-3").hidden = !applies;
    for (const input of inputs) {
      input.disabled = !applies || !(input.dataset.only?.split(" ").includes(estimator) ?? true);
      if (input.type === "radio") input.closest("div").hidden = input.disabled;
    }
    if (applies && inputs.some((input) => input.checked && input.disabled)) {
      inputs.find((input) => !input.disabled).checked = true;
    }
  }
}

if ("estimator" in applicability) {
  form.addEventListener("change", (event) => {
    if (event.target.name !== "estimator") return;
    form.elements.exclusion.value = event.target.dataset.exclusion;
    showWhatApplies();
  });
  showWhatApplies();
}
