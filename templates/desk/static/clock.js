// The clock of the live screen: this device's, in the regatta's zone, put right by the committee's watch.
import { say } from "./basics.js";
import { memory } from "./memory.js";
import { clockText, DAY, Mistyped, parseTime } from "./times.js";

const LONGEST_RACE_DAYS = 399;
// A watch is set for the day, and may be another one next week.
const SETTING_LASTS = 18 * 3600 * 1000;

export class Clock {
  constructor({ zone, day }) {
    const fields = { year: "numeric", month: "numeric", day: "numeric", hour: "numeric", minute: "numeric" };
    const options = { ...fields, second: "numeric", hourCycle: "h23", timeZone: zone ?? undefined };
    this.format = new Intl.DateTimeFormat("en-GB", options);
    this.midnight = day && Date.parse(`${day}T00:00:00Z`) / 1000;
    const kept = memory.get("clock");
    this.ahead = kept && Date.now() - kept.used < SETTING_LASTS ? kept.ahead : 0;
  }

  // As though the regatta's zone were UTC.
  #onTheWall(moment) {
    const parts = Object.fromEntries(this.format.formatToParts(moment).map(({ type, value }) => [type, Number(value)]));
    return Date.UTC(parts.year, parts.month - 1, parts.day, parts.hour, parts.minute, parts.second) / 1000;
  }

  get isOnTheDay() {
    const since = this.#onTheWall(Date.now() + this.ahead) - this.midnight;
    return !this.midnight || (since >= 0 && since < DAY);
  }

  now() {
    const wall = this.#onTheWall(Date.now() + this.ahead);
    const since = wall - this.midnight;
    return this.midnight && since >= 0 && since < LONGEST_RACE_DAYS * DAY ? since : wall % DAY;
  }

  #keep(ahead) {
    this.ahead = ahead;
    memory.set("clock", { ahead, used: Date.now() });
  }

  #set(text) {
    const [moment, digits] = [Date.now(), text.replace(/\D/g, "")];
    if (digits.length < 5 || digits.length > 6) throw new Mistyped(say("needsHour"));
    const own = (this.#onTheWall(moment) % DAY) + DAY;
    this.#keep((parseTime(digits, undefined, own) - own) * 1000 - (moment % 1000));
  }

  show() {
    const [button, dialog] = ["clock", "setting"].map((id) => document.getElementById(id));
    const form = dialog.querySelector("form");
    const tick = () => {
      const seconds = Math.round(this.ahead / 1000);
      button.querySelector("time").textContent = clockText(this.now() % DAY);
      button.querySelector("small").textContent = seconds ? ` ${seconds > 0 ? "+" : "−"}${Math.abs(seconds)}″` : "";
    };
    tick();
    setInterval(tick, 100);
    setInterval(() => this.ahead && this.#keep(this.ahead), 600_000);
    button.onclick = () => {
      form.time.value = clockText((Math.ceil((this.now() + 15) / 10) * 10) % DAY);
      form.querySelector(".error").textContent = "";
      dialog.showModal();
    };
    form.onsubmit = (event) => {
      try {
        if (event.submitter.value) event.submitter.value === "set" ? this.#set(form.time.value) : this.#keep(0);
      } catch (error) {
        event.preventDefault();
        form.querySelector(".error").textContent = error.message;
      }
    };
  }
}
