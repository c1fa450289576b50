// Taps on their way to the desk. Each is stored under a key of its own, so that two tabs cannot lose one another's.
import { newToken, post } from "./basics.js";
import { memory } from "./memory.js";

const POLL = 2000;
const PATIENCE = 8000;
const MOST_AT_ONCE = 20;

export class Outbox {
  isInRange = true;
  refusals = new Map(); // why the desk does not take those of a race
  #isSending = false;
  #timer;

  // `race` is the query that names it. `listener` has `mayOwe()`, and `heard(sheet)` for each answer or silence.
  constructor(race, listener) {
    this.race = race;
    this.listener = listener;
    this.phone = memory.get("phone") ?? newToken();
    memory.set("phone", this.phone);
    addEventListener("online", () => this.send());
    addEventListener("visibilitychange", () => document.hidden || this.send());
    addEventListener("pagehide", () => {
      const body = { phone: this.phone, may_owe: this.all().length > 0, taps: [] };
      post(`taps?${race}`, body, { keepalive: true }).catch(() => {});
    });
  }

  // Oldest first, and of every race: a phone may have moved on to the next while out of range.
  all() {
    return memory
      .keys("tap ")
      .map((key) => ({ key, ...memory.get(key) }))
      .filter((each) => each.tap);
  }

  of(race) {
    return this.all().filter((each) => each.race === race);
  }

  put(tap, words) {
    const number = Number(this.all().at(-1)?.key.split(" ")[1] ?? 0) + 1;
    const token = newToken();
    memory.set(`tap ${String(number).padStart(8, "0")} ${token}`, { race: this.race, words, tap: { ...tap, token } });
    this.send();
  }

  discard(race) {
    this.of(race).forEach((each) => memory.remove(each.key));
    this.refusals.delete(race);
  }

  async send() {
    if (this.#isSending) return;
    this.#isSending = true;
    clearTimeout(this.#timer);
    let sheet;
    try {
      for (const race of new Set(this.all().map((each) => each.race))) {
        if (race !== this.race) await this.#deliver(race);
      }
      sheet = await this.#deliver(this.race);
      this.isInRange = true;
    } catch {
      this.isInRange = false;
    }
    this.#isSending = false;
    const hasMore = this.isInRange && this.all().some((each) => !this.refusals.has(each.race));
    this.#timer = setTimeout(() => this.send(), hasMore ? 0 : POLL);
    this.listener.heard(sheet);
  }

  async #deliver(race) {
    const waiting = this.of(race).slice(0, MOST_AT_ONCE);
    const mayOwe = this.all().length > 0 || this.listener.mayOwe();
    const body = { phone: this.phone, may_owe: mayOwe, taps: waiting.map((each) => each.tap) };
    const answer = await post(`taps?${race}`, body, { signal: AbortSignal.timeout?.(PATIENCE) });
    waiting.filter((each) => answer.done?.includes(each.tap.token)).forEach((each) => memory.remove(each.key));
    answer.messages ? this.refusals.set(race, answer.messages) : this.refusals.delete(race);
    return answer.sheet;
  }
}
