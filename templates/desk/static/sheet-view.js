// What both finish screens show: the lines, the boats not yet seen, what is unsent, and the results.
import { make, say } from "./basics.js";
import { memory } from "./memory.js";
import { boatText, mend } from "./mending.js";
import { newLine } from "./sheet.js";
import { resultText } from "./times.js";

const byId = (id) => document.getElementById(id);
const button = (text, onclick) => make("button", { type: "button", onclick }, text);

export function tell(text, isWarning = false) {
  Object.assign(byId("said"), { textContent: text, className: isWarning ? "alarm" : "" });
}

// A line that fits a boat, though it could not be hers: a second result, or a number that was entered late.
function question(sheet, line) {
  const hers = line.likely && sheet.lineOf(line.likely);
  const named = { ...line, boat: line.likely, seen: "" };
  if (!line.likely || !resultText(line)) return null;
  if (!hers) {
    const choice = button(say("itIs", { boat: line.likely }), () => sheet.tap({ remove: [line], add: [named] }));
    return make("div", { className: "question buttons" }, choice);
  }
  return make(
    "div",
    { className: "question buttons" },
    make("b", {}, say("twoResults", { boat: line.likely })),
    button(resultText(hers) || hers.more, () => sheet.tap({ remove: [line] })),
    button(resultText(line), () => sheet.tap({ remove: [hers, line], add: [named] })),
  );
}

function row(sheet, line, above) {
  const [boat, fleet] = [sheet.boat(line.boat), sheet.classOf(line.boat)];
  const isEarly = line.at !== null && above !== null && line.at < above;
  const remarks = [line.more, isEarly && say("earlier")];
  const opener = make(
    "button",
    { type: "button", disabled: sheet.known.tables.length > 0, onclick: () => mend(sheet, line) },
    make("b", {}, boat ? boatText(boat) : `? ${line.seen || say("unknown")}`, make("small", {}, fleet?.name)),
    make("span", { className: "result" }, line.unsent && make("span", { className: "waits" }, "⇡ "), resultText(line)),
    make("span", { className: "quiet" }, remarks.filter(Boolean).join(" · ")),
  );
  return make("li", { className: !boat || isEarly ? "open" : "" }, opener, !boat && question(sheet, line));
}

// Keeps the keyboard's place in a part that is drawn anew.
function redraw(part, children) {
  const at = [...part.querySelectorAll("button")].indexOf(document.activeElement);
  part.replaceChildren(...children);
  if (at >= 0) part.querySelectorAll("button")[at]?.focus({ preventScroll: true });
}

function showLines(sheet) {
  const list = byId("lines");
  const hasGrown = sheet.lines.length > list.children.length;
  let above = null;
  const rows = sheet.lines.map((line) => {
    const made = row(sheet, line, above);
    above = line.at ?? above;
    return made;
  });
  redraw(list, rows);
  if (hasGrown) list.scrollTop = list.scrollHeight;
  const named = sheet.lines.filter((line) => line.boat);
  const coded = named.filter((line) => line.code && line.at === null && !line.place).length;
  const counts = { finished: named.length - coded, coded, open: sheet.lines.length - named.length };
  byId("counts").textContent = say("counts", counts);
}

function restButtons(sheet, boats, prefix) {
  const choices = ["DNF", "DNC"].map((code) => {
    const text = prefix + say("rest", { code, count: boats.length });
    return button(text, () => {
      sheet.tap({ add: boats.map((boat) => ({ boat: boat.id, code })), if_out: true });
      tell(`✓ ${text}`);
    });
  });
  return sheet.known.tables.length ? "" : make("p", { className: "buttons" }, ...choices);
}

function showStillOut(sheet) {
  const out = sheet.stillOut();
  const groups = sheet.known.classes.map((fleet) => [fleet, out.filter((boat) => boat.class === fleet.id)]);
  const filled = groups.filter(([, boats]) => boats.length);
  const chip = (boat) => {
    const opener = button(boatText(boat), () => mend(sheet, newLine({ boat: boat.id })));
    return make("li", {}, Object.assign(opener, { disabled: sheet.known.tables.length > 0 }));
  };
  byId("out-count").textContent = out.length;
  const parts = filled.flatMap(([fleet, boats]) => [
    fleet.name ? make("h3", {}, fleet.name) : "",
    make("ul", { className: "chips" }, ...boats.map(chip)),
    filled.length > 1 ? restButtons(sheet, boats, `${fleet.name}: `) : "",
  ]);
  const all = out.length ? restButtons(sheet, out, "") : "";
  redraw(byId("still-out"), filled.length > 1 ? [all, ...parts] : [...parts, all]);
}

function showUnsent(sheet) {
  const { outbox } = sheet;
  const waiting = outbox.all();
  const isStuck = !outbox.isInRange || outbox.refusals.size > 0;
  const state = [!outbox.isInRange && say("outOfRange"), waiting.length && say("unsent", { count: waiting.length })];
  const text = state.filter(Boolean).join(" · ") || (isStuck ? "⚠" : `✓ ${say("allSent")}`);
  Object.assign(byId("sending"), { textContent: text, className: isStuck ? "alarm" : "" });
  const refusals = [...outbox.refusals].flatMap(([race, messages]) => [
    ...messages.map((message) => make("p", {}, make("b", {}, message))),
    outbox.of(race).length ? button(say("discard"), () => confirm(say("reallyDiscard")) && outbox.discard(race)) : "",
  ]);
  const raceOf = ({ race }) => say("race", { race: new URLSearchParams(race).get("race") });
  const listed = waiting.map((each) => make("li", {}, `${raceOf(each)}: ${each.words}`));
  byId("unsent").hidden = !isStuck || !(waiting.length || refusals.length);
  redraw(byId("unsent"), [make("p", {}, text), make("ul", {}, ...listed), ...refusals]);
}

// Once only: a note that came and went would move the boats' buttons.
function showCautions(sheet, more) {
  const unstarted = sheet.known.classes.filter((fleet) => fleet.sails && fleet.start === null && !fleet.byPlace);
  const classes = unstarted.map((fleet) => fleet.name || document.querySelector("h1").textContent).join(", ");
  const texts = [!memory.lasts && say("notKept"), classes && say("noStart", { classes }), ...more];
  byId("cautions").append(...texts.filter(Boolean).map((text) => make("p", { className: "note bad" }, text)));
}

// One request at a time, and one more if the sheet has changed meanwhile.
function followResults(sheet, region) {
  let [isLoading, isStale] = [false, false];
  const load = async () => {
    isStale = isLoading;
    if (isLoading) return;
    isLoading = true;
    region.ariaBusy = "true";
    const answer = await fetch(region.dataset.from).catch(() => null);
    if (answer?.ok) region.innerHTML = await answer.text();
    isLoading = false;
    if (isStale) load();
    else if (answer?.ok) region.ariaBusy = null;
  };
  sheet.addEventListener("saved", load);
  load();
}

export function showSheet(sheet, cautions = []) {
  showCautions(sheet, cautions);
  sheet.addEventListener("change", () => {
    showLines(sheet);
    showStillOut(sheet);
    showUnsent(sheet);
    byId("undo").disabled = !sheet.undos.length;
  });
  byId("undo").onclick = () => tell(say("takenBack", { what: sheet.undo() }));
  if (byId("results")) followResults(sheet, byId("results"));
  addEventListener("beforeunload", (event) => !memory.lasts && sheet.outbox.all().length && event.preventDefault());
  sheet.start();
}
