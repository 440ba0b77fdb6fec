// The form of one paper: crops beside doubtful fields, words from the scan, Brutto − Tara, and the Enter key.
// The server parses and checks everything again; this only shows it sooner.

const form = document.getElementById("case");
const scan = document.getElementById("scan");
const image = scan.querySelector("img");
const all = (selector, root = form) => [...root.querySelectorAll(selector)];
const field = (name) => form.querySelector(`[data-widget][name="${name}"]`);
const boxOf = (holder) => holder.dataset.box.split(",").map(Number);
let current = null;

// Crops

function drawCrop(canvas, [left, top, right, bottom]) {
  const { naturalWidth: pageWidth, naturalHeight: pageHeight } = image;
  const [boxWidth, boxHeight] = [(right - left) * pageWidth, (bottom - top) * pageHeight];
  canvas.width = canvas.clientWidth * 2;
  canvas.height = canvas.clientHeight * 2;
  const scale = Math.min(canvas.width / (boxWidth * 1.12), canvas.height / (boxHeight * 1.5));
  const pen = canvas.getContext("2d");
  pen.imageSmoothingQuality = "high";
  pen.translate(canvas.width / 2, canvas.height / 2);
  pen.scale(scale, scale);
  pen.drawImage(image, (-(left + right) / 2) * pageWidth, (-(top + bottom) / 2) * pageHeight);
}

function showCrop(input) {
  const cell = input.closest(".cell");
  const canvas = cell.querySelector("canvas") ?? cell.appendChild(document.createElement("canvas"));
  canvas.className = `crop of-${input.dataset.widget}${"doubtful" in input.dataset ? "" : " floating"}`;
  canvas.role = "img";
  canvas.ariaLabel = "Vergrößerter Ausschnitt des Scans";
  image.decode().then(() => drawCrop(canvas, boxOf(input)), () => canvas.remove());
}

function showOnScan(input) {
  for (const mark of all(".mark", scan)) mark.classList.toggle("current", mark.dataset.field === input.name);
  const mark = scan.querySelector(".mark.current");
  if (!mark) return;
  image.decode().then(() => {
    const viewport = scan.querySelector(".viewport");
    const [inner, outer] = [mark.getBoundingClientRect(), viewport.getBoundingClientRect()];
    const bottom = Math.min(outer.bottom, Math.max(innerHeight, outer.top + 100));
    if (inner.top < outer.top || inner.bottom > bottom) viewport.scrollBy(0, inner.top - (outer.top + bottom) / 2);
    if (inner.left < outer.left || inner.right > outer.right) viewport.scrollBy(inner.left - outer.left - 60, 0);
  }, () => {});
}

function enter(input) {
  current = input;
  all("canvas.floating").forEach((canvas) => canvas.remove());
  if (!image) return;
  if (input.dataset.box) showCrop(input);
  showOnScan(input);
}

form.addEventListener("focusin", ({ target }) => target.dataset.widget && enter(target));
if (image) all("[data-doubtful][data-box]").forEach(showCrop);

// Words

const PATTERNS = {
  weight: /\d[\d.,']*(?: \d{3}(?!\d))?(?: ?(?:kg|t)\b)?/i,
  number: /-?\d[\d.,]*\d|\d/,
  station: /\d+ ?\+ ?\d{3}(?:[.,]\d+)?|\d[\d.,]*/,
  date: /\d{1,2}\. ?\d{1,2}\. ?\d{2,4}|\d{4}-\d\d-\d\d/,
  time: /\d{1,2}:\d\d/,
  oz: /\d+(?:\.\w+)+/,
};
const ozKey = (text) => text.split(/[. ]+/).map((part) => part.replace(/^0+/, "")).join(".");

function takeWord(word, append) {
  const { widget } = current.dataset;
  const whole = word.dataset.text.trim();
  const text = PATTERNS[widget]?.exec(whole)?.[0] ?? whole.replace(/^[^\d:]+:\s*(?=\S)/, "");
  if (current.matches("select")) {
    const option = [...current.options].find(({ value }) => value && ozKey(value) === ozKey(text));
    if (!option) return;
    option.selected = true;
  } else {
    current.value = append ? `${current.value} ${text}`.trim() : text;
  }
  const [old, box] = [append && current.dataset.box && boxOf(current), boxOf(word)];
  current.dataset.box = old ? box.map((edge, at) => (at < 2 ? Math.min : Math.max)(edge, old[at])) : box;
  current.dispatchEvent(new Event("input", { bubbles: true }));
  current.focus({ preventScroll: true });
  showCrop(current);
}

scan.addEventListener("click", ({ target, shiftKey }) => {
  if (target.matches(".word") && current && current.dataset.widget !== "flag") takeWord(target, shiftKey);
});

// Offers to learn

function offer(topic, shown) {
  const holder = form.querySelector(`[data-offer="${topic}"]`);
  const box = holder?.querySelector("input");
  if (!box || box.defaultChecked || holder.hidden !== shown) return;
  holder.hidden = !shown;
  box.checked = shown && holder.dataset.wanted === "1";
}

const isChanged = (input) => {
  if (input.type === "checkbox") return input.checked !== input.defaultChecked;
  if (input.matches("select")) return !input.selectedOptions[0].defaultSelected && (input.selectedIndex > 0 || !!input.querySelector("[selected]"));
  return input.value !== input.defaultValue;
};

// Brutto − Tara

function kilograms(text) {
  const [, figure, unit = ""] = /^([\d.,' ]+?) ?(kg|to?\.?)?$/i.exec(text.trim()) ?? [];
  if (!figure) return NaN;
  const bare = figure.replace(/[' ]/g, "");
  const german = Number(bare.replaceAll(".", "").replace(",", "."));
  const decimal = bare.includes(",") ? german : Number(bare);
  if (/^t/i.test(unit) || (!unit && decimal < 100 && /[.,]/.test(bare))) return Math.round(decimal * 1000);
  return /^\d+$|^\d{1,3}(\.\d{3})+(,0+)?$|^\d+,0+$/.test(bare) ? german : NaN;
}

function checkBalance() {
  const output = document.getElementById("balance");
  if (!output) return;
  const [gross, tare, net] = ["gross_kg", "tare_kg", "net_kg"].map((name) => kilograms(field(name).value));
  const kg = (value) => `${value.toLocaleString("de-DE")} kg`;
  const off = gross - tare - net;
  output.className = `small ${off === 0 ? "is-good" : Number.isNaN(off) ? "muted" : "is-bad"}`;
  output.value = Number.isNaN(gross - tare) ? "" : `Brutto − Tara = ${kg(gross - tare)}`;
  if (off === 0) output.value += ": stimmt mit Netto überein";
  else if (off) output.value += `: Netto weicht um ${kg(Math.abs(off))} ab`;
}

// Enter confirms the reading. Where that would settle nothing, it asks for the reason to accept.

const rowCount = all("[data-row]").length;
const isEdited = () =>
  "edited" in form.dataset || all("[data-row]").length !== rowCount ||
  all("[data-widget]").some(isChanged) || all(".lessons input").some((box) => box.checked);

function mainButton() {
  const accept = "needsVerdict" in form.dataset && !isEdited() && form.querySelector("[data-opens=accept]");
  return accept || document.getElementById("confirm");
}

function update() {
  checkBalance();
  if (field("oz")) offer("oz", isChanged(field("oz")) && !!field("oz").value && !!field("material").value);
  if (field("supplier")) offer("supplier", isChanged(field("supplier")) && !!field("supplier").value);
  const [main, accept] = [mainButton(), form.querySelector("[data-opens=accept]")];
  if (!main) return;
  for (const button of all(".sticky button")) button.classList.toggle("primary", button === main);
  document.querySelector("#confirm kbd").hidden = main === accept;
  if (accept) accept.querySelector("kbd").textContent = main === accept ? "Enter" : "Alt+A";
}

form.addEventListener("input", update);
addEventListener("keydown", (event) => {
  const { target } = event;
  const inForm = target.matches("#case :is(input, select)") || (target === document.body && form.querySelector("[data-doubtful]"));
  if (event.key !== "Enter" || event.defaultPrevented || event.isComposing || !inForm) return;
  event.preventDefault();
  // Giving one's name is not yet a look at the paper.
  if (target.name === "by" && doubtful) focusOn(doubtful);
  else mainButton()?.click();
});
update();

// On a phone the scan stands above the form, and stays in sight.
function focusOn(input) {
  input.focus({ preventScroll: matchMedia("(max-width: 60rem)").matches });
  if (input.type === "text") input.select();
}

const doubtful = form.querySelector("[aria-invalid]") ?? form.querySelector("[data-doubtful]");
const first = form.querySelector("[name=by]") ?? doubtful ?? form.querySelector("[data-first]") ?? form.querySelector("[data-widget]");
if (first && (doubtful || "open" in form.dataset) && !document.querySelector("dialog[open]")) focusOn(first);
if (doubtful) enter(doubtful);
