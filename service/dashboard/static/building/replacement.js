// Ticking the dampers that have been replaced. The list is a live region, and may come and go.

const region = document.getElementById("dampers");

region.addEventListener("input", ({ target }) => {
  if (target.checked) document.getElementById("replacing").open = true;
});

region.addEventListener("click", ({ target }) => {
  if (target.id !== "tick-worn") return;
  for (const box of region.querySelectorAll("[data-worn]:not(:checked)")) box.click();
});
