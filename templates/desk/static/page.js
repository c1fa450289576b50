// On every screen: the language, dropped files, the note that a change was saved, and the forms.
import { make, say } from "./basics.js";
import { takeSavedNote, wireForms } from "./forms.js";

document.querySelectorAll("[data-until-scripts]").forEach((each) => each.remove());
document.querySelector("[autofocus]")?.focus();

for (const button of document.querySelectorAll(".languages button")) {
  button.onclick = () => {
    document.cookie = `desk-language=${button.lang};path=/_desk/;max-age=31536000;samesite=lax`;
    location.reload();
  };
}

// A file that misses its box would else replace the page.
addEventListener("dragover", (event) => event.preventDefault());
addEventListener("drop", (event) => {
  if (!event.dataTransfer.files.length) return;
  event.preventDefault();
  const input = document.querySelector("input[type=file]");
  if (!input) return;
  input.files = event.dataTransfer.files;
  input.dispatchEvent(new Event("input", { bubbles: true }));
});

const zone = document.querySelector("[data-do=new-regatta] [name=timezone]");
if (zone) zone.value = Intl.DateTimeFormat().resolvedOptions().timeZone;

const saved = takeSavedNote();
if (saved?.action === "undo") {
  document.getElementById("saved").append(make("p", { className: "note good" }, say("undone")));
} else if (saved) {
  const note = document.getElementById("saved-note").content.cloneNode(true);
  note.querySelector("input").value = saved.change;
  document.getElementById("saved").append(note);
}

// A page from the browser's memory would show values that have been saved since.
addEventListener("pageshow", (event) => event.persisted && !document.getElementById("sheet") && location.reload());

wireForms();
