// A form that is sent as soon as its file is chosen or dropped.

for (const zone of document.querySelectorAll("[data-drop]")) {
  const field = zone.querySelector("input[type=file]");
  zone.addEventListener("dragover", () => zone.classList.add("over"));
  zone.addEventListener("dragleave", () => zone.classList.remove("over"));
  zone.addEventListener("drop", (event) => {
    zone.classList.remove("over");
    if ([...event.dataTransfer.items].some((item) => item.webkitGetAsEntry()?.isDirectory)) {
      return alert("Ein Ordner lässt sich nicht hierher ziehen. Benutzen Sie die Schaltfläche.");
    }
    field.files = event.dataTransfer.files;
    field.form.requestSubmit();
  });
  field.form.addEventListener("submit", (event) => {
    const crowded = [...zone.querySelectorAll("[data-most]")].find((one) => one.files.length > one.dataset.most);
    if (!crowded) return zone.querySelector(".busy")?.removeAttribute("hidden");
    event.preventDefault();
    crowded.value = "";
    alert(`Der Ordner hat mehr als ${crowded.dataset.most} Dateien. Wählen Sie das Paket als Zip-Datei.`);
  });
}

// A file dropped beside the zone would replace the page.
for (const type of ["dragover", "drop"]) addEventListener(type, (event) => event.preventDefault());
