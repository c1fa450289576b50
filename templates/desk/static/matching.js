// Which boats a few typed letters or digits may mean.
const MOST = 6;

const plain = (text) =>
  text
    .normalize("NFKD")
    .toUpperCase()
    .replace(/[^\p{L}\p{N}]/gu, "");
const unpadded = (text) => text.replace(/^0+(?=.)/, "");

// The lower the better, and undefined for no fit.
function fit(boat, typed) {
  const sails = [boat.id, boat.sail, ...boat.also].map(plain);
  const numbers = [...sails.map((sail) => sail.replace(/\D/g, "")), plain(boat.bow)].filter(Boolean);
  const name = plain(boat.name);
  const tests = [
    [...sails, name].includes(typed) || numbers.map(unpadded).includes(unpadded(typed)),
    [...sails, ...numbers, name].some((text) => text.startsWith(typed)),
    [...sails, ...numbers].some((text) => text.endsWith(typed)),
    [...sails, name].some((text) => text.includes(typed)),
  ];
  return tests.includes(true) ? tests.indexOf(true) : undefined;
}

// Among the boats still out. One that is home counts only by her whole number, so that a number
// which stands twice on the paper does not pass to another boat. `isClear` says that the first fits best.
export function matching(text, sheet) {
  const typed = plain(text);
  const out = new Set(sheet.stillOut());
  const ranked = sheet.known.boats
    .map((boat) => ({ boat, rank: typed ? fit(boat, typed) : undefined }))
    .filter(({ boat, rank }) => rank === 0 || (rank !== undefined && out.has(boat)))
    .map(({ boat, rank }) => ({ boat, rank: out.has(boat) ? rank : 0.5 }))
    .sort((one, other) => one.rank - other.rank);
  return { boats: ranked.slice(0, MOST).map((each) => each.boat), isClear: ranked[0]?.rank !== ranked[1]?.rank };
}
