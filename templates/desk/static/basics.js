// What every script of the desk needs: its words, new elements, and the way to the server.
const words = JSON.parse(document.getElementById("words").textContent);

export const say = (key, facts = {}) => words[key].replace(/\{(\w+)\}/g, (_, name) => facts[name]);

// Children that are strings stay text, whatever a boat is called.
export function make(tag, properties = {}, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children.filter(Boolean));
  return element;
}

// Names one change, so that the desk makes it once however often it is sent.
export const newToken = () =>
  Array.from(crypto.getRandomValues(new Uint8Array(12)), (byte) => byte.toString(16).padStart(2, "0")).join("");

// Throws where the desk cannot be reached.
export async function post(address, body, options = {}) {
  const headers = { "Content-Type": "application/json" };
  const answer = await fetch(`/_desk/${address}`, { method: "POST", headers, body: JSON.stringify(body), ...options });
  return { ok: answer.ok, ...(await answer.json()) };
}

export const wait = (milliseconds) => new Promise((done) => setTimeout(done, milliseconds));
