// Names and times that have slipped against each other by one line. No name and no time is dropped.
const nameOf = (line) => ({ boat: line.boat, seen: line.seen, code: line.code });
const timeOf = (line) => ({ at: line.at, place: line.place });
const isNamed = (line) => Boolean(line.boat || line.seen);
const NOBODY = { boat: "", seen: "", code: "" };

const withoutTime = (line) => ({ seen: line.boat || line.seen });
const crossings = (lines) => lines.filter((line) => line.at !== null || line.place);

// From `line` up to the first time without a name, which takes up the slack.
function runFrom(lines, line) {
  const rest = lines.slice(lines.indexOf(line));
  const gap = rest.findIndex((each) => !isNamed(each));
  return gap < 0 ? [rest, null] : [rest.slice(0, gap), rest[gap]];
}

function paired(remove, names, leftOver) {
  const add = remove.map((line, at) => ({ ...names[at], ...timeOf(line) }));
  return { remove, add: leftOver && isNamed(leftOver) ? [...add, withoutTime(leftOver)] : add };
}

// Each gives a tap, or null where there is nothing to move.
export const shifts = {
  down(all, line) {
    const lines = crossings(all);
    if (!lines.includes(line) || !isNamed(line)) return null;
    const [run, gap] = runFrom(lines, line);
    return paired(gap ? [...run, gap] : run, [NOBODY, ...run.map(nameOf)], gap ? null : run.at(-1));
  },
  up(all, line) {
    const lines = crossings(all);
    const above = lines[lines.indexOf(line) - 1];
    if (!above || !isNamed(line)) return null;
    const [run] = runFrom(lines, line);
    return paired([above, ...run], [...run.map(nameOf), NOBODY], above);
  },
  swap(all, line) {
    const lines = crossings(all);
    const above = lines[lines.indexOf(line) - 1];
    return above ? paired([above, line], [nameOf(line), nameOf(above)]) : null;
  },
};
