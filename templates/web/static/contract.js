// The contract form: each Stoff's list of OZ to tick, names for GP numbers, and files taken as soon as they are chosen.

const form = document.getElementById("contract");
const all = (selector, root = form) => [...root.querySelectorAll(selector)];
const input = (row, key) => row.querySelector(`[name$=".${key}"]`);
const ozKey = (text) => text.trim().toLowerCase().split(/[. ]+/).filter(Boolean).map((part) => part.replace(/^0+/, "")).join(".");
const MOST_SHOWN = 60;
const MOST_PROPOSED = 3;

const lv = new Map(all("#oz-choices option", document).map((option) => [ozKey(option.value), { oz: option.value, text: option.text, ...option.dataset }]));
const series = new Map(all("#gp-choices option", document).map((option) => [option.value.replace(/\s/g, ""), option.text]));
const usualSeries = JSON.parse(document.getElementById("gp-choices").dataset.usual);

// Those of the LV with the typed ones laid over them. Empty fields show what the LV says.
function positions() {
  const known = new Map(lv);
  for (const row of all(".position")) {
    const oz = input(row, "oz").value.trim();
    const item = lv.get(ozKey(oz)) ?? { oz };
    for (const key of ["text", "menge", "einheit", "einheitspreis"]) input(row, key).placeholder = item[key] ?? "";
    if (oz) known.set(ozKey(oz), { oz: item.oz, text: input(row, "text").value || item.text, einheit: input(row, "einheit").value || item.einheit });
  }
  return known;
}

function newUse(prefix, oz) {
  const use = document.getElementById("use-new").content.firstElementChild.cloneNode(true);
  const [box, factor] = all("input", use);
  Object.assign(box, { name: `${prefix}.oz`, value: oz, checked: false });
  factor.name = `${prefix}.faktor.${oz}`;
  return use;
}

function listUses(stoff, known) {
  const [uses, finder] = [stoff.querySelector(".uses"), stoff.querySelector(".finder")];
  const prefix = input(stoff, "name").name.replace(/\.name$/, "");
  all(".use:not(:has(:checked))", uses).forEach((use) => use.remove());
  const ticked = new Set(all(":checked", uses).map((box) => ozKey(box.value)));
  const terms = finder.value.toLowerCase().split(/\s+/);
  const matches = [...known].filter(([key, { oz, text }]) => !ticked.has(key) && terms.every((term) => `${oz} ${text}`.toLowerCase().includes(term)));
  uses.append(...matches.slice(0, MOST_SHOWN).map(([, { oz }]) => newUse(prefix, oz)));
  for (const use of uses.children) {
    const [box, factor] = all("input", use);
    const position = known.get(ozKey(box.value));
    const units = [input(stoff, "einheit").value, position?.einheit];
    use.querySelector(".tick span").textContent = `${box.value} ${position ? position.text ?? "" : "(steht nicht im Vertrag)"}`;
    use.querySelector("small").textContent = units.every(Boolean) ? units.join(" je ") : "";
    factor.placeholder = units[0] === units[1] ? "1" : "";
    factor.ariaLabel = `Faktor für ${box.value}`;
  }
  finder.hidden = known.size <= 10;
  const rest = matches.length - MOST_SHOWN;
  stoff.querySelector(".rest").textContent = rest > 0 ? `${rest} weitere; grenzen Sie mit der Suche ein.` : known.size ? "" : "Tragen Sie oben zuerst Positionen ein.";
}

function nameSeries(stoff) {
  const gp = input(stoff, "gp");
  if (gp.ariaInvalid || !series.size) return;
  const name = series.get(gp.value.replace(/^GP\d*-|[\s.]/gi, ""));
  gp.parentElement.querySelector("small").textContent = name ?? (gp.value ? "Nicht in den geladenen Indizes." : "");
}

// Series that bear the Stoff's name, then those that are usual for it. The field stays empty until one is clicked.
function proposeSeries(stoff) {
  const [gp, name, line] = [input(stoff, "gp"), input(stoff, "name").value.trim().toLowerCase(), stoff.querySelector(".series")];
  const named = name.length > 3 ? all("#gp-choices option", document).filter(({ text }) => text.toLowerCase().includes(name)) : [];
  const usual = usualSeries.find(([pattern]) => new RegExp(pattern).test(name))?.[1] ?? [];
  const numbers = [...new Set([...named.map(({ value }) => value).slice(0, MOST_PROPOSED), ...usual])].slice(0, MOST_PROPOSED);
  line.hidden = Boolean(gp.value) || !numbers.length;
  line.firstElementChild.replaceChildren(...numbers.map((number) => Object.assign(document.createElement("button"), {
    type: "button",
    textContent: `${number} ${series.get(number.replace(/\s/g, ""))}`,
    onclick() {
      gp.value = number;
      gp.dispatchEvent(new Event("input", { bubbles: true }));
      input(stoff, "basiswert").focus();
    },
  })));
}

function refresh(stoffe = all(".stoff")) {
  const known = positions();
  for (const stoff of stoffe) {
    listUses(stoff, known);
    nameSeries(stoff);
    proposeSeries(stoff);
  }
}

form.addEventListener("input", ({ target }) => {
  if (!target.matches(".finder")) {
    form.dataset.unsaved = "";
    document.getElementById("unsaved").hidden = false;
  }
  target.classList.remove("proposed");
  if (target === form || target.closest(".position")) refresh();
  else if (target.closest(".stoff") && !target.closest(".use")) refresh([target.closest(".stoff")]);
});
// A position of the LV has no fields until it is given a row of its own.
form.addEventListener("click", ({ target }) => {
  if (!target.matches(".amend")) return;
  const oz = target.closest(".use").querySelector("input").value;
  let row = all(".position").find((one) => ozKey(input(one, "oz").value) === ozKey(oz));
  if (!row) {
    form.querySelector("[data-adds=positions]").click();
    row = all(".position").at(-1);
    input(row, "oz").value = oz;
    refresh();
  }
  row.querySelector("details").open = true;
  input(row, "waegegut").focus();
});
form.addEventListener("rowadded", () => refresh());
form.addEventListener("change", ({ target }) => target.type === "file" && document.getElementById("take-files").click());
// Enter picks from a list here; it must not send half a contract.
form.addEventListener("keydown", (event) => event.key === "Enter" && event.target.matches("input:not([type=file])") && event.preventDefault());
addEventListener("beforeunload", (event) => "unsaved" in form.dataset && form.ariaBusy !== "true" && event.preventDefault());
refresh();
addEventListener("load", () => document.querySelector("[role=alert]")?.scrollIntoView({ block: "center" }));
