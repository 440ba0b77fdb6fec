// Sends files one after the other, each with its progress, and puts the server's questions to the user.

const element = (tag, properties = {}) => Object.assign(document.createElement(tag), properties);
let queue = Promise.resolve();
let pending = 0;

function post(form, file, answers, bar) {
  const data = new FormData();
  data.append("file", file);
  for (const [name, value] of answers) data.append(name, value);
  return new Promise((resolve) => {
    const request = new XMLHttpRequest();
    request.open("POST", form.action);
    request.setRequestHeader("Accept", "application/json");
    request.responseType = "json";
    request.upload.onprogress = (event) => (bar.value = event.loaded / event.total);
    request.onloadend = () => resolve({ status: request.status, ...request.response });
    request.send(data);
  });
}

function failure(status) {
  if (status === 413) return "Die Datei ist größer als 1 GB. Teilen Sie sie auf.";
  if (status === 401) return "Nicht hochgeladen: Sie sind nicht mehr angemeldet.";
  return "Nicht hochgeladen: Die Verbindung brach ab, oder das ist ein Ordner.";
}

function send(form, file, row, answers = [["preview", "1"]]) {
  const bar = element("progress", { value: 0, ariaLabel: `Fortschritt für ${file.name}` });
  row.className = "";
  row.replaceChildren(element("strong", { textContent: file.name }), bar);
  pending += 1;
  queue = queue.then(async () => {
    const reply = file.size > 2 ** 30 ? { status: 413 } : await post(form, file, answers, bar);
    pending -= 1;
    const done = reply.status === 200;
    row.className = done ? "done" : "open";
    const className = done ? "is-good" : reply.question || reply.preview ? "" : "is-bad";
    bar.replaceWith(element("div", { className: `small ${className}`, textContent: reply.message ?? failure(reply.status) }));
    const again = (more) => send(form, file, row, [...answers.filter(([name]) => name !== more?.[0] || name === "replace"), ...(more ? [more] : [])]);
    if (reply.preview) row.append(preview(file, reply.preview, again, row));
    else if (reply.question) row.append(ask(reply.question, again, row));
    else if (!reply.message && reply.status !== 413) row.append(button("Noch einmal", () => again()));
    if (!pending && "reload" in form.dataset && !form.querySelector(".open")) setTimeout(refresh, 1200);
  });
}

// Not while somebody is typing elsewhere on the page.
function refresh() {
  const typed = [...document.querySelectorAll("input:not([type=hidden], [type=file])")].some((field) => field.value);
  if (!pending && !typed) location.assign(location.pathname);
}

function button(textContent, onclick) {
  return element("button", { type: "button", textContent, onclick });
}

// How the table was understood. The server has escaped the file's text. Of several, one is shown after the other.
function preview(file, html, again, row) {
  const dialog = element("dialog", { className: "understood", ariaLabel: file.name });
  const decide = (then) => () => {
    dialog.close();
    then();
    document.querySelector("dialog.understood")?.showModal();
  };
  const accept = Object.assign(button("Übernehmen", decide(() => again(["preview", "0"]))), { className: "primary" });
  const choices = element("div", { className: "actions" });
  choices.append(accept, button("Verwerfen", decide(() => row.remove())));
  const heading = element("h2", { textContent: `So ist ${file.name} verstanden`, tabIndex: -1, autofocus: true });
  dialog.append(heading, element("div", { innerHTML: html }), choices);
  const holder = element("div", { className: "actions" });
  holder.append(button("Ansehen", () => dialog.showModal()), dialog);
  setTimeout(() => document.querySelector("dialog[open]") || dialog.showModal());
  return holder;
}

function ask(question, again, row) {
  const choices = element("div", { className: "actions" });
  if (question.month) {
    const month = element("input", { placeholder: "MM/JJJJ", ariaLabel: "Monat" });
    const answer = () => again(["month", month.value]);
    month.onkeydown = (event) => event.key === "Enter" && (event.preventDefault(), answer());
    choices.append(month, button("Übernehmen", answer));
    setTimeout(() => month.focus());
  }
  if (question.rival) choices.append(button("Alte Datei ersetzen", () => again(["replace", question.rival])));
  if (question.both) choices.append(button("Beide behalten", () => again(["keep_both", "1"])));
  choices.append(button("Abbrechen", () => row.remove()));
  return choices;
}

for (const form of document.querySelectorAll("[data-upload]")) {
  const zone = form.querySelector(".drop");
  const take = (files) => {
    for (const file of files) send(form, file, form.querySelector(".uploads").appendChild(element("li")));
  };
  form.addEventListener("change", ({ target }) => {
    if (!target.files) return;
    take([...target.files]);
    target.value = "";
  });
  zone.addEventListener("dragover", () => zone.classList.add("over"));
  zone.addEventListener("dragleave", () => zone.classList.remove("over"));
  zone.addEventListener("drop", (event) => {
    zone.classList.remove("over");
    take([...event.dataTransfer.files]);
  });
}

// A file dropped beside a zone would replace the page, and with it the uploads under way.
for (const type of ["dragover", "drop"]) addEventListener(type, (event) => event.preventDefault());
addEventListener("beforeunload", (event) => pending && event.preventDefault());
