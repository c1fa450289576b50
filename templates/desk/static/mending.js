// The dialog in which one line of the sheet is named, corrected, moved or removed.
import { make, say } from "./basics.js";
import { isLike } from "./sheet.js";
import { shifts } from "./shifting.js";
import { Mistyped, parseResult, resultText } from "./times.js";

const dialog = document.getElementById("mending");
const form = dialog.querySelector("form");
const fault = form.querySelector(".error");

export const boatText = (boat) => [boat.id, boat.name !== boat.id && boat.name].filter(Boolean).join(" ");

function corrected(sheet, line) {
  const boat = form.boat.value;
  const named = { boat, seen: boat ? "" : line.seen };
  const text = form.result.value.trim();
  if (text === resultText(line) && (text || !boat)) return { ...line, ...named };
  const place = sheet.classOf(boat)?.byPlace && text.match(/^\D*([1-9]\d{0,2})$/)?.[1];
  if (place) return { ...named, place: Number(place) };
  return { ...named, ...parseResult(text, line.at ?? sheet.lastTime, sheet.classOf(boat)) };
}

function tapFor(choice, sheet, line, isNew) {
  if (isNew) return { add: [corrected(sheet, line)] };
  if (choice === "remove") return { remove: [line] };
  if (choice !== "save") return shifts[choice](sheet.lines, line);
  const changed = corrected(sheet, line);
  return isLike({ at: null, code: "", place: null, ...changed }, line) ? null : { remove: [line], add: [changed] };
}

// `shown` may also be an empty line for a boat that is still out.
export function mend(sheet, shown) {
  const isNew = !sheet.lines.includes(shown);
  const boats = [...new Set([sheet.boat(shown.boat), ...sheet.stillOut()])].filter(Boolean);
  const unknown = [say("unknown"), shown.seen].filter(Boolean).join(": ");
  form.boat.replaceChildren(
    make("option", { value: "" }, unknown),
    ...boats.map((boat) => make("option", { value: boat.id }, boatText(boat))),
  );
  form.boat.value = shown.boat;
  form.result.value = resultText(shown);
  fault.textContent = "";
  for (const name in shifts) form.querySelector(`[value=${name}]`).disabled = !shifts[name](sheet.lines, shown);
  form.querySelector("[value=remove]").hidden = form.querySelector("fieldset").hidden = isNew;
  for (const button of form.querySelectorAll(".codes button")) {
    button.onclick = () => {
      const keepsTime = ["OCS", "RET"].includes(button.textContent);
      const time = keepsTime ? form.result.value.replace(/\p{L}+\s*$/u, "").trim() : "";
      form.result.value = `${time} ${button.textContent}`.trim();
      form.requestSubmit(form.querySelector("[value=save]"));
    };
  }
  form.onsubmit = (event) => {
    const choice = event.submitter.value;
    const line = isNew ? shown : sheet.lines.find((each) => isLike(each, shown));
    try {
      if (choice && !line) throw new Mistyped(say("changed"));
      const tap = choice && tapFor(choice, sheet, line, isNew);
      if (tap) sheet.tap(tap);
    } catch (error) {
      if (!(error instanceof Mistyped)) throw error;
      event.preventDefault();
      fault.textContent = error.message;
    }
  };
  dialog.showModal();
  if (shown.boat && matchMedia("(pointer: fine)").matches) form.result.select();
}
