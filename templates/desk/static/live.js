// Finishes taken on the line: a button for each boat, and one for a time whose boat is named later.
import "./page.js";
import { make, say } from "./basics.js";
import { Clock } from "./clock.js";
import { boatText, mend } from "./mending.js";
import { showSheet, tell } from "./sheet-view.js";
import { Sheet } from "./sheet.js";
import { clockText, DAY, resultText } from "./times.js";

// A second touch as soon as this is a bounce of the thumb, and not a wish to mend her line.
const BOUNCE = 1000;

const sheet = new Sheet(true);
const clock = new Clock(sheet.known);
const [board, naming] = ["boats", "name"].map((id) => document.getElementById(id));
const buttons = new Map();
let lateEntries;
let last = {};

const unnamed = () => sheet.lines.filter((line) => !line.boat && !line.seen && line.at !== null);
const isNaming = () => naming.ariaPressed === "true";

function setNaming(isOn) {
  const next = unnamed()[0];
  naming.ariaPressed = String(Boolean(isOn && next));
  document.body.classList.toggle("naming", isNaming());
  if (isNaming()) tell(say("naming", { time: clockText(next.at) }), true);
}

function tapped(id) {
  const [at, hers] = [clock.now(), sheet.lineOf(id)];
  if (last.id === id && performance.now() - last.moment < BOUNCE) return;
  last = { id, moment: performance.now() };
  if (hers && (hers.at !== null || hers.place || hers.more)) return mend(sheet, hers);
  const waiting = isNaming() ? unnamed()[0] : null;
  // One that was given up for DNF has finished after all, and one that was OCS stays so.
  const code = hers && !["DNF", "DNC", "DNS"].includes(hers.code) ? hers.code : "";
  const line = { boat: id, at: waiting ? waiting.at : at, code };
  sheet.tap({ remove: [waiting, hers].filter(Boolean), add: [line] });
  navigator.vibrate?.(40);
  const start = sheet.classOf(id).start;
  if (start !== null && line.at <= start) {
    tell(say("beforeStart", { time: clockText(line.at), start: clockText(start) }), true);
  } else {
    tell(`✓ ${boatText(sheet.boat(id))} ${resultText(line)}`);
  }
  setNaming(isNaming());
}

function group(title) {
  const grid = make("div", { className: "boat-grid" });
  board.append(title ? make("h2", {}, title) : "", grid);
  return grid;
}

function addButton(boat, grid) {
  const [, letters, number] = boat.id.match(/^(\D*?)[\s-]*(\d.*)$/) ?? [, "", boat.id];
  const button = make(
    "button",
    { type: "button", onclick: () => tapped(boat.id) },
    make("small", {}, [letters, boat.bow && `#${boat.bow}`].filter(Boolean).join(" ") || "\u00a0"),
    make("b", { className: number.length > 6 ? "long" : "" }, number),
    make("span"),
  );
  button.dataset.boat = boat.id;
  buttons.set(boat.id, button);
  grid.append(button);
}

// A button is made once and never moves: a late entry goes after all the others.
function showBoats() {
  const isFirst = !buttons.size;
  for (const fleet of sheet.known.classes.filter((each) => each.sails)) {
    const fresh = sheet.known.boats.filter((boat) => boat.class === fleet.id && !buttons.has(boat.id));
    const grid = fresh.length && (isFirst ? group(fleet.name) : (lateEntries ??= group(say("lateEntries"))));
    fresh.forEach((boat) => addButton(boat, grid));
  }
  for (const [id, button] of buttons) {
    const hers = sheet.lineOf(id);
    button.disabled = !sheet.boat(id);
    button.className = hers ? "home" : "";
    const result = hers && resultText({ ...hers, at: hers.at === null ? null : hers.at % DAY });
    button.lastChild.textContent = hers ? result || "✓" : sheet.boat(id)?.name || "\u00a0";
  }
  naming.querySelector("b").textContent = unnamed().length || "";
  naming.disabled = !unnamed().length;
  setNaming(isNaming());
}

document.getElementById("now").onclick = () => {
  const at = clock.now();
  sheet.tap({ add: [{ at }] });
  navigator.vibrate?.(40);
  if (!isNaming()) tell(`✓ ? ${clockText(at)}`);
};
naming.onclick = () => {
  tell("");
  setNaming(!isNaming());
};

const keepAwake = () => document.hidden || navigator.wakeLock?.request().catch(() => {});
addEventListener("visibilitychange", keepAwake);
keepAwake();

sheet.addEventListener("change", showBoats);
clock.show();
showSheet(sheet, [!clock.isOnTheDay && say("notToday", { day: sheet.known.day })]);
