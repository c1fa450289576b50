// The finish sheet as this screen knows it: the desk's last word, with the unsent taps laid over it.
import { memory } from "./memory.js";
import { Outbox } from "./outbox.js";
import { resultText } from "./times.js";

const MOST_UNDOS = 200;

export const newLine = (keys) => {
  const { boat = "", seen = "", at = null, code = "", place = null } = keys;
  return { boat, seen, at, code, place };
};
const saysTheSame = (one, other) => ["at", "code", "place"].every((key) => one[key] === other[key]);
export const isLike = (one, other) => one.boat === other.boat && one.seen === other.seen && saysTheSame(one, other);

// A second result for a boat is kept beside her first, as a question. The desk does the same.
function asKept(line, lines) {
  const hers = line.boat && lines.find((each) => each.boat === line.boat);
  return !hers ? line : saysTheSame(hers, line) ? null : { ...line, boat: "", seen: line.boat, likely: line.boat };
}

function laidOver(lines, tap) {
  for (const line of tap.remove) {
    const at = lines.findIndex((each) => isLike(each, line));
    if (at >= 0) lines.splice(at, 1);
  }
  for (const line of tap.add) {
    const kept = asKept(line, lines);
    if (!kept || (tap.if_out && kept !== line)) continue;
    const isSorted = kept.at !== null && (tap.live || tap.remove.length || !kept.boat);
    const at = isSorted ? lines.findLastIndex((each) => each.at !== null && each.at <= kept.at) + 1 : lines.length;
    lines.splice(at, 0, { ...kept, unsent: true });
  }
}

export class Sheet extends EventTarget {
  // Fires "change" when what is shown differs, and "saved" when the desk's own lines do.
  constructor(isLive) {
    super();
    const about = new URLSearchParams(location.search);
    this.race = new URLSearchParams({ r: about.get("r"), race: about.get("race") }).toString();
    this.isLive = isLive;
    const [given, kept] = [JSON.parse(document.getElementById("sheet").textContent), memory.get("sheet")];
    this.known = kept?.race === this.race && kept.sheet.made > given.made ? kept.sheet : given;
    this.outbox = new Outbox(this.race, this);
    this.#lay();
    addEventListener("storage", ({ key }) => key?.startsWith("tap ") && this.outbox.send());
  }

  start() {
    this.dispatchEvent(new Event("change"));
    this.outbox.send();
    navigator.serviceWorker?.register("/_desk/worker.js").catch(() => {});
    navigator.serviceWorker?.ready.then(({ active }) => {
      const loaded = performance.getEntriesByType("resource").map((each) => each.name);
      active.postMessage([location.href, ...new Set(loaded.filter((name) => name.includes("/assets/")))]);
    });
  }

  #lay() {
    this.lines = [...this.known.lines];
    for (const { tap } of this.outbox.of(this.race)) laidOver(this.lines, tap);
    const { isInRange, refusals } = this.outbox;
    const state = JSON.stringify([this.lines, { ...this.known, made: 0 }, this.outbox.all(), isInRange, [...refusals]]);
    if (state !== this.state) {
      this.state = state;
      this.dispatchEvent(new Event("change"));
    }
  }

  heard(sheet) {
    const isNew = sheet && JSON.stringify({ ...sheet, made: 0 }) !== JSON.stringify({ ...this.known, made: 0 });
    if (isNew) {
      this.known = sheet;
      memory.set("sheet", { race: this.race, sheet });
    }
    if (isNew) this.dispatchEvent(new Event("saved"));
    this.#lay();
  }

  mayOwe() {
    return this.stillOut().length > 0 || this.lines.some((line) => !line.boat);
  }

  boat(id) {
    return this.known.boats.find((boat) => boat.id === id);
  }

  classOf(id) {
    return this.known.classes.find((fleet) => fleet.id === this.boat(id)?.class);
  }

  lineOf(id) {
    return this.lines.find((line) => line.boat === id);
  }

  get lastTime() {
    return this.lines.findLast((line) => line.at !== null)?.at ?? null;
  }

  stillOut() {
    const home = new Set(this.lines.map((line) => line.boat));
    return this.known.boats.filter((boat) => !home.has(boat.id) && this.classOf(boat.id).sails);
  }

  words(lines) {
    const named = lines.slice(0, 3).map((line) => `${line.boat || line.seen || "?"} ${resultText(line)}`);
    return named.join(", ") + (lines.length > 3 ? ", …" : "");
  }

  get undos() {
    const kept = memory.get("undo");
    return kept?.race === this.race ? kept.taps : [];
  }

  tap({ remove = [], add = [], if_out = false }) {
    const before = this.lines;
    this.#put({ remove: remove.map(newLine), add: add.map(newLine), if_out });
    // What is undone is what this tap did to the sheet, which may be a question and not the line asked for.
    const others = before.filter((line) => !remove.includes(line));
    const made = add.map((line) => asKept(newLine(line), others)).filter(Boolean);
    // A penalty that went with its line is only in the desk's history.
    const losesMore = remove.some((line) => line.more && !add.some((each) => each.boat === line.boat));
    const inverse = { remove: made.map(newLine), add: remove.map(newLine) };
    memory.set("undo", { race: this.race, taps: losesMore ? [] : [...this.undos, inverse].slice(-MOST_UNDOS) });
    this.#lay();
  }

  // Gives the words for what it took back.
  undo() {
    const taps = this.undos;
    const last = taps.pop();
    if (!last) return null;
    memory.set("undo", { race: this.race, taps });
    // The desk may have kept a boat's line as a question, under her number.
    const asItStands = (line) =>
      this.lines.find((each) => isLike(each, line)) ?? (line.boat ? { ...line, boat: "", seen: line.boat } : line);
    this.#put({ remove: last.remove.map(asItStands).map(newLine), add: last.add });
    this.#lay();
    return this.words(last.remove.length ? last.remove : last.add);
  }

  #put(tap) {
    this.outbox.put({ ...tap, live: this.isLive }, tap.add.length ? this.words(tap.add) : `− ${this.words(tap.remove)}`);
  }
}
