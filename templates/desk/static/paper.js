// Finishes typed from the committee's paper, by the keyboard alone.
import "./page.js";
import { make, say } from "./basics.js";
import { matching } from "./matching.js";
import { boatText, mend } from "./mending.js";
import { showSheet, tell } from "./sheet-view.js";
import { newLine, Sheet } from "./sheet.js";
import { clockText, Mistyped, parseResult, resultText } from "./times.js";

// A boat with one of these may cross the line all the same.
const CODES_WITH_A_TIME = ["OCS", "UFD", "BFD", "NSC", "RET", "DSQ", "DNE"];

const sheet = new Sheet(false);
const [boatBox, resultBox, list] = ["boat", "result", "fitting"].map((id) => document.getElementById(id));
let choices = []; // boats, and last a null for one that is not known
let chosen = -1;

function showChoices() {
  const option = (boat, at) => {
    const hers = boat && sheet.lineOf(boat.id);
    const remarks = boat ? [boat.bow && `#${boat.bow}`, sheet.classOf(boat.id).name] : [];
    if (hers) remarks.push(say("has", { result: resultText(hers) || hers.more }));
    const text = boat ? boatText(boat) : say("keepUnknown", { text: boatBox.value.trim() });
    const item = make("li", { id: `fit-${at}`, role: "option", ariaSelected: String(at === chosen) }, text);
    item.append(make("span", {}, remarks.filter(Boolean).join(" · ")));
    item.onmousedown = (event) => {
      event.preventDefault();
      chosen = at;
      toResult();
    };
    return item;
  };
  list.replaceChildren(...choices.map(option));
  list.hidden = !choices.length || document.activeElement !== boatBox;
  boatBox.ariaExpanded = String(!list.hidden);
  boatBox.setAttribute("aria-activedescendant", chosen < 0 || list.hidden ? "" : `fit-${chosen}`);
}

function findBoats() {
  const { boats, isClear } = matching(boatBox.value, sheet);
  choices = boatBox.value.trim() ? [...boats, null] : [];
  chosen = choices.length && (isClear || !boats.length) ? 0 : -1;
  showChoices();
}

function typedLine() {
  const boat = choices[chosen];
  const [fleet, hers] = boat ? [sheet.classOf(boat.id), sheet.lineOf(boat.id)] : [];
  const named = boat ? { boat: boat.id } : { seen: boatBox.value.trim() };
  if (fleet?.byPlace && !resultBox.value.trim()) {
    const places = sheet.lines.filter((line) => sheet.classOf(line.boat) === fleet).map((line) => line.place ?? 0);
    return newLine({ ...named, place: Math.max(0, ...places) + 1 });
  }
  const hasCrossed = Boolean(hers && (hers.at !== null || hers.place));
  return newLine({ ...named, ...parseResult(resultBox.value, sheet.lastTime, fleet, hasCrossed) });
}

const nameOf = (line) => (line.boat ? boatText(sheet.boat(line.boat)) : `? ${line.seen}`);

// Says back who is meant and what time, before Enter is pressed.
function echo() {
  const boat = choices[chosen];
  const hers = boat && sheet.lineOf(boat.id);
  let result = "…";
  try {
    result = resultText(typedLine());
  } catch (error) {
    if (!(error instanceof Mistyped)) throw error;
  }
  const name = boat ? boatText(boat) : `? ${boatBox.value.trim()}`;
  tell(`${name} ${result}${hers ? ` (${say("has", { result: resultText(hers) })})` : ""}`, !boat || Boolean(hers));
}

function toResult() {
  if (chosen < 0) return choices.length && tell(say("several"), true);
  resultBox.focus();
  resultBox.select();
  echo();
}

// A code and a time for one boat make one line.
function joined(hers, line) {
  if (hers && !hers.code && line.code && line.at === null) return { ...hers, code: line.code };
  if (hers?.at === null && CODES_WITH_A_TIME.includes(hers.code) && !line.code) return { ...line, code: hers.code };
  return null;
}

function add() {
  if (chosen < 0) {
    boatBox.focus();
    return toResult();
  }
  let line;
  try {
    line = typedLine();
  } catch (error) {
    if (!(error instanceof Mistyped)) throw error;
    resultBox.focus();
    resultBox.select();
    return tell(error.message, true);
  }
  const [above, hers] = [sheet.lastTime, line.boat && sheet.lineOf(line.boat)];
  const whole = joined(hers || null, line);
  sheet.tap(whole ? { remove: [hers], add: [whole] } : { add: [line] });
  if (hers && !whole && resultText(hers) !== resultText(line)) {
    tell(say("second", { boat: line.boat }), true);
  } else if (line.at !== null && above !== null && line.at < above) {
    tell(say("outOfOrder", { boat: nameOf(line), time: clockText(line.at), above: clockText(above) }), true);
  } else {
    tell(`${line.boat ? "✓ " : ""}${nameOf(line)} ${resultText(whole ?? line)}`, !line.boat);
  }
  boatBox.value = resultBox.value = "";
  boatBox.focus();
  findBoats();
}

boatBox.oninput = findBoats;
boatBox.onfocus = boatBox.onblur = showChoices;
boatBox.onkeydown = (event) => {
  const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
  const isTab = event.key === "Tab" && !event.shiftKey && chosen >= 0;
  if (step && choices.length) {
    chosen = (Math.max(chosen, step > 0 ? -1 : 0) + step + choices.length) % choices.length;
    showChoices();
  } else if (event.key === "Enter" || isTab || (event.key === " " && /\d$/.test(boatBox.value))) {
    toResult();
  } else if (event.key === "Escape") {
    boatBox.value = "";
    findBoats();
  } else if (event.key === "z" && (event.ctrlKey || event.metaKey) && !boatBox.value) {
    document.getElementById("undo").click();
  } else {
    return;
  }
  event.preventDefault();
};
resultBox.oninput = () => chosen >= 0 && echo();
resultBox.onkeydown = (event) => {
  if (event.key === "Escape" || (event.key === "Backspace" && !resultBox.value)) {
    event.preventDefault();
    boatBox.focus();
    boatBox.select();
  }
};
document.getElementById("typing").onsubmit = (event) => {
  event.preventDefault();
  add();
};
for (const button of document.querySelectorAll("#codes button:not([id])")) {
  button.onclick = () => {
    resultBox.value = resultBox.value.replace(/\p{L}/gu, "") + button.textContent;
    add();
  };
}

showSheet(sheet);
document.getElementById("undo").addEventListener("click", () => boatBox.focus());

// "Mend" beside a doubt leads here, and names the line.
const about = new URLSearchParams(location.search);
const doubted = about.has("mend") && sheet.lines.find((line) => (line.boat || line.seen) === about.get("mend"));
about.delete("mend");
history.replaceState(null, "", `?${about}`);
if (doubted && !sheet.known.tables.length) mend(sheet, doubted);
