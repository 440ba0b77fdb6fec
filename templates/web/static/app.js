// What every page shares: Alt shortcuts, dialogs, "tick all", repeatable rows, and no form sent twice.

const all = (selector, root = document) => [...root.querySelectorAll(selector)];

// The key of a notice is used up, so it has no place in a bookmark.
const address = new URL(location.href);
if (address.searchParams.has("m")) {
  address.searchParams.delete("m");
  history.replaceState(null, "", address);
}

addEventListener("keydown", (event) => {
  // A key that is held down must not confirm one paper after another.
  if (event.repeat && (event.key === "Enter" || event.altKey) && !event.target.matches("textarea")) {
    event.preventDefault();
    event.stopImmediatePropagation();
    return;
  }
  if (!event.altKey || event.ctrlKey || event.metaKey || !/^Key[A-Z]$/.test(event.code)) return;
  const scope = document.querySelector("dialog[open]") ?? document;
  const target = scope.querySelector(`[data-key="${event.code[3].toLowerCase()}"]`);
  if (target) {
    event.preventDefault();
    target.click();
  }
}, true);

// In a dialog, or a part of a form with a button of its own, Enter means that button.
addEventListener("keydown", (event) => {
  if (event.key !== "Enter" || event.isComposing || !event.target.matches("input, select")) return;
  const button = event.target.closest("dialog, [data-scope]")?.querySelector("[data-enter]");
  if (!button) return;
  event.preventDefault();
  button.click();
}, true);

function openDialog(dialog) {
  const outside = all("[required]", dialog.closest("form") ?? dialog).filter((field) => !field.closest("dialog"));
  if (!outside.every((field) => field.reportValidity())) return;
  const needed = all("[data-needed]", dialog);
  needed.forEach((field) => (field.required = true));
  dialog.addEventListener("close", () => needed.forEach((field) => (field.required = dialog.open)), { once: true });
  dialog.showModal();
}

addEventListener("click", (event) => {
  const button = event.target.closest("button");
  if (!button) return;
  if (button.dataset.opens) openDialog(document.getElementById(button.dataset.opens));
  if ("closes" in button.dataset) button.closest("dialog").close();
  if (button.dataset.adds) addRow(button.dataset.adds);
  if ("removes" in button.dataset) {
    const form = button.form;
    button.closest("[data-row]").remove();
    form.dispatchEvent(new Event("input", { bubbles: true }));
  }
});

// A <template id="x-new"> holds a row whose field names have "#" for its number; the rows stand in id="x".
function addRow(id) {
  const rows = document.getElementById(id);
  const row = document.getElementById(`${id}-new`).content.firstElementChild.cloneNode(true);
  const number = Number(rows.dataset.next);
  rows.dataset.next = number + 1;
  for (const field of all("[name]", row)) field.name = field.name.replace("#", number);
  rows.append(row);
  row.querySelector("input:not([type=hidden]), select").focus();
  row.dispatchEvent(new Event("rowadded", { bubbles: true }));
}

addEventListener("change", ({ target }) => {
  // What is shown must be what is chosen, or the wrong month would be issued.
  if (target.form && "atOnce" in target.form.dataset) target.form.requestSubmit();
  if ("ticksAll" in target.dataset) {
    for (const box of all("tbody input[type=checkbox]", target.closest("table"))) box.checked = target.checked;
  }
});

addEventListener("submit", (event) => {
  const form = event.target;
  if (event.defaultPrevented || form.method !== "post") return;
  if (form.ariaBusy === "true" || (form.dataset.confirm && !confirm(form.dataset.confirm))) return event.preventDefault();
  form.ariaBusy = "true";
  if (event.submitter?.dataset.busy) event.submitter.textContent = event.submitter.dataset.busy;
  // A form that answers with a download leaves the page standing.
  if (!("once" in form.dataset)) setTimeout(() => (form.ariaBusy = null), 2000);
});
addEventListener("pageshow", () => all("form[aria-busy]").forEach((form) => (form.ariaBusy = null)));

// What is typed into a field that opens filled replaces its text.
document.querySelector("input[autofocus][inputmode]")?.select();
all("dialog[data-open]").forEach(openDialog);
all(".scroll").forEach((box) => { if (box.scrollWidth > box.clientWidth) box.tabIndex = 0; });
document.querySelector(".top nav [aria-current]")?.scrollIntoView({ block: "nearest", inline: "center" });

// A part of a page that keeps itself up to date, such as the progress of intake.
for (const part of all("[data-live]")) {
  let shown = null;
  setInterval(async () => {
    if (document.hidden) return;
    const reply = await fetch(part.dataset.live, { redirect: "error" }).catch(() => null);
    const html = reply?.ok ? await reply.text() : shown;
    if (html !== shown) part.innerHTML = shown = html;
  }, 2000);
}
