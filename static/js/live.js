// Keeps a self-updating page honest: it says when it has lost touch, and never swaps in a sign-in page.
"use strict";

const outOfTouch = document.getElementById("out-of-touch");

document.addEventListener("htmx:sendError", () => { outOfTouch.hidden = false; });
document.addEventListener("htmx:beforeSwap", (event) => {
  const {status, responseURL} = event.detail.xhr;
  outOfTouch.hidden = status < 500;
  if (new URL(responseURL).pathname !== location.pathname || status === 403 || status === 404) {
    event.detail.shouldSwap = false;
    location.reload();
  }
});
