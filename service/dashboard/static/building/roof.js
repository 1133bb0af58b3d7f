// An inspection of the ceiling and fittings. The form is in a live region, and may come and go.

const region = document.getElementById("roof");
const lastShaking = () => document.getElementById("verdict").dataset.shaken || null;
let shaken = lastShaking();

// What was seen before an aftershock must not clear the warning of that aftershock.
region.addEventListener("change", ({ target }) => {
  if (target.type === "radio") shaken = lastShaking();
});

region.addEventListener("form:sending", ({ detail }) => {
  detail.body = { ...detail.body, shaken_at: shaken };
});
