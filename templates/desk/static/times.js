// Times as seconds on the clock from the midnight before the race, and as a recorder types them.
import { say } from "./basics.js";

export const DAY = 86400;
const HOUR = 3600;
// Four digits mean the time with those minutes that is at most this far before the line above, or else the next.
const LOOK_BACK = 600;

export function clockText(at) {
  const days = Math.floor(at / DAY);
  const parts = [HOUR, 60, 1].map((unit) => Math.floor((at - days * DAY) / unit) % 60);
  return parts.map((part) => String(part).padStart(2, "0")).join(":") + (days > 0 ? ` +${days}` : "");
}

export const resultText = ({ at, place, code }) =>
  [at !== null && clockText(at), place && say("place", { place }), code].filter(Boolean).join(" ");

export class Mistyped extends Error {}

// `above` is the time of the line before, which lends its hour and its day.
export function parseTime(digits, days, above) {
  const [hours, minutes, seconds] = digits.padStart(6, "0").match(/../g).map(Number);
  if (hours > 23 || minutes > 59 || seconds > 59) throw new Mistyped(say("badTime"));
  const at = hours * HOUR + minutes * 60 + seconds;
  if (digits.length > 4 && (days !== undefined || above === null)) return at + Number(days ?? 0) * DAY;
  if (above === null) throw new Mistyped(say("needsHour"));
  const [period, earliest] = digits.length > 4 ? [DAY, above - DAY / 2] : [HOUR, above - LOOK_BACK];
  const near = at + Math.ceil((earliest - at) / period) * period;
  return near < 0 && period === DAY ? at : near;
}

// A time, a code, or both. `fleet` is her class, if she is known.
export function parseResult(text, above, fleet, hasTime = false) {
  const typed = text.toUpperCase().replace(/[\s:.,]/g, "");
  const [, digits, days, code = ""] = typed.match(/^(\d{4,6})?(?:\+(\d{1,2}))?(\p{L}{2,12})?$/u) ?? [];
  if (!digits && !code) throw new Mistyped(say("badTime"));
  const at = digits ? parseTime(digits, days, above) : null;
  if (code && fleet && !Object.hasOwn(fleet.codes, code)) {
    throw new Mistyped(say("badCode", { code, codes: Object.keys(fleet.codes).join(", ") }));
  }
  if (fleet && at === null && !hasTime && !fleet.codes[code]) throw new Mistyped(say("needsTime", { code }));
  if (fleet && at !== null && fleet.start !== null && at <= fleet.start) {
    throw new Mistyped(say("beforeStart", { time: clockText(at), start: clockText(fleet.start) }));
  }
  return { at, code };
}
