// One key chooses a project.

addEventListener("keydown", (event) => {
  const typing = event.target.matches("textarea, select, input:not([type=checkbox])");
  if (typing || event.repeat || event.altKey || event.ctrlKey || event.metaKey) return;
  const button = [...document.querySelectorAll("[data-plain-key]")].find((one) => one.dataset.plainKey === event.key.toLowerCase());
  if (!button) return;
  event.preventDefault();
  button.click();
});
