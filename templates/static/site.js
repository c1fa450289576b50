// Every page reads without this. It adds finding a boat, sorting, "my boat", sharing, fresh results, countdowns,
// and the board's turning.
"use strict";

const all = (selector, within = document) => [...within.querySelectorAll(selector)];

function findBoats(finder) {
  const folded = (text) =>
    text.toLowerCase().replaceAll("ł", "l").replaceAll("ø", "o").normalize("NFKD").replace(/[\p{M}\s-]/gu, "");
  const [input, status] = finder.children;
  const rows = all("table[data-sortable] tbody tr");
  finder.hidden = rows.length < 2;
  input.addEventListener("input", () => {
    const wanted = folded(input.value);
    for (const row of rows) {
      row.hidden = !all(".boat, .text", row).some((cell) => folded(cell.textContent).includes(wanted));
    }
    status.textContent = rows.every((row) => row.hidden) ? status.dataset.none : "";
  });
}

// Scores, times and gaps sort by their value, and a cell without one goes last.
function sortValue(cell) {
  const text = cell.textContent.trim();
  if (cell.matches(".boat, .text")) return text || null;
  if (text === "–" && !cell.matches(".rank")) return 0;
  const found = text.match(/^\(?([+−]?)(\d[\d:.]*)(?: \+(\d+))?/);
  if (!found) return null;
  const sizes = [1, 60, 3600, 86400];
  const value = found[2].split(":").reverse().reduce((sum, part, at) => sum + part * sizes[at], 0);
  return (found[1] === "−" ? -value : value) + (found[3] ?? 0) * 86400;
}

function makeSortable(table) {
  const body = table.tBodies[0];
  const rows = [...body.rows];
  const collator = new Intl.Collator(document.documentElement.lang, { numeric: true, ignorePunctuation: true });
  for (const heading of all("thead th", table)) {
    const button = document.createElement("button");
    button.type = "button";
    button.append(...[...heading.childNodes].filter((each) => each.className !== "rulings"));
    heading.prepend(button);
    button.addEventListener("click", () => {
      const direction = heading.getAttribute("aria-sort") === "ascending" ? -1 : 1;
      for (const other of all("[aria-sort]", table)) other.removeAttribute("aria-sort");
      heading.setAttribute("aria-sort", direction > 0 ? "ascending" : "descending");
      const keyed = rows.map((row) => [sortValue(row.cells[heading.cellIndex]), row]);
      keyed.sort(([a], [b]) => {
        if (a === null || b === null) return (a === null) - (b === null);
        return direction * (typeof a === "string" ? collator.compare(a, b) : a - b);
      });
      body.append(...keyed.map(([, row]) => row));
    });
  }
}

function rememberMyBoat() {
  const home = document.querySelector(".event a");
  if (!home) return;
  const key = `my-boat:${new URL(".", home.href).pathname}`;
  const button = document.querySelector("[data-remember]");
  const reminder = document.querySelector("[data-my-boat]");
  const show = () => {
    const mine = JSON.parse(localStorage.getItem(key));
    const marked = all("[data-boat]").filter((each) => each.dataset.boat === mine?.id);
    for (const each of marked) each.classList.add("mine");
    button?.setAttribute("aria-pressed", mine?.id === button.dataset.remember);
    if (reminder && mine && reminder.dataset.boats.split(" ").includes(mine.id)) {
      Object.assign(reminder.lastElementChild, { href: reminder.dataset.myBoat.replace("*", mine.id), textContent: mine.name });
      reminder.hidden = false;
    }
  };
  try {
    show();
  } catch {
    return; // Storage is switched off.
  }
  if (!button) return;
  button.hidden = false;
  button.addEventListener("click", () => {
    if (button.getAttribute("aria-pressed") === "true") localStorage.removeItem(key);
    else localStorage.setItem(key, JSON.stringify({ id: button.dataset.remember, name: button.dataset.name }));
    show();
  });
}

function lightUpLines(chart) {
  chart.addEventListener("pointerover", ({ target }) => {
    for (const each of all("[data-boat]", chart)) each.classList.toggle("lit", each.dataset.boat === target.dataset.boat);
  });
}

function unfoldTarget() {
  const target = document.getElementById(location.hash.slice(1));
  const folded = target?.closest("details");
  if (folded && !folded.open) {
    folded.open = true;
    target.scrollIntoView();
  }
}

// Several of a boat's races may be open at once, and each closes again.
function unfoldRaces() {
  const open = (link, isOpen) => {
    link.closest("tbody").classList.toggle("open", isOpen);
    link.setAttribute("aria-expanded", isOpen);
  };
  const links = all("[data-unfolds]");
  const follow = () => links.filter((link) => link.hash === location.hash).forEach((link) => open(link, true));
  for (const link of links) {
    link.setAttribute("role", "button");
    link.closest("table").classList.add("scripted");
    open(link, false);
    link.addEventListener("keydown", (event) => event.key === " " && (event.preventDefault(), link.click()));
    link.closest("tr").addEventListener("click", (event) => {
      if (event.target.matches(".ruling")) return;
      event.preventDefault();
      open(link, link.getAttribute("aria-expanded") !== "true");
    });
  }
  follow();
  addEventListener("hashchange", follow);
}

// A shadow at the edge of a table says that there is more of it on that side.
function showOverflow(scroller) {
  const show = () => {
    const [box, table] = [scroller, scroller.firstElementChild].map((each) => each.getBoundingClientRect());
    scroller.classList.toggle("more-left", table.left < box.left - 2);
    scroller.classList.toggle("more-right", table.right > box.right + 2);
  };
  scroller.addEventListener("scroll", show, { passive: true });
  new ResizeObserver(show).observe(scroller);
}

function offerSharing(sharing) {
  const address = document.querySelector('meta[property="og:url"]')?.content ?? location.href.split(/[?#]/)[0];
  const [share, embed, status, box] = sharing.children;
  const snippet = box.querySelector("textarea");
  const frame = Object.assign(document.createElement("iframe"), { src: `${address}?bare`, title: document.title });
  frame.setAttribute("style", "width:100%;height:600px;border:0");
  snippet.value =
    `${frame.outerHTML}\n<script>addEventListener("message", e => document.querySelectorAll("iframe").forEach(f => ` +
    `{ if (f.contentWindow === e.source) if (e.data.orcResultsHeight) f.style.height = e.data.orcResultsHeight + "px" }))</script>`;
  const copy = async (text) => {
    try {
      await navigator.clipboard.writeText(text);
      status.textContent = sharing.dataset.copied;
    } catch {
      // Only a secure page may write to the clipboard, so the text is left for the reader to copy.
      text === address ? (status.textContent = address) : snippet.select();
    }
  };
  share.addEventListener("click", () =>
    navigator.share ? navigator.share({ title: document.title, url: address }).catch(() => {}) : copy(address),
  );
  embed.addEventListener("click", () => embed.setAttribute("aria-expanded", !(box.hidden = !box.hidden)));
  box.querySelector("[data-copy]").addEventListener("click", () => copy(snippet.value));
  sharing.hidden = false;
}

// In another site's iframe: links leave the frame, and that site is told how tall to make it.
function serveFrame() {
  for (const link of all("a[href]")) link.target = "_blank";
  const tell = () => parent.postMessage({ orcResultsHeight: Math.ceil(document.body.getBoundingClientRect().height) }, "*");
  new ResizeObserver(tell).observe(document.body);
  // The site's own script may have come too late for the first word.
  for (const seconds of [1, 4]) setTimeout(tell, seconds * 1000);
}

// A deadline without an offset is taken to be on the reader's own clock.
function countDown() {
  const two = (number) => String(number).padStart(2, "0");
  for (const cell of all("[data-deadline]")) {
    const [row, table] = [cell.parentElement, cell.closest("table")];
    const left = Math.ceil((Date.parse(cell.dataset.deadline) - Date.now()) / 1000);
    const time = `${Math.floor(left / 3600)}:${two(Math.floor(left / 60) % 60)}:${two(left % 60)}`;
    cell.textContent = left < 0 ? table.dataset.passed : time;
    // Those who can still lead stay on top, unless the reader has sorted the table.
    if (left < 0 && !row.matches(".passed") && !table.querySelector("[aria-sort]")) row.parentElement.append(row);
    row.classList.toggle("passed", left < 0);
    row.classList.toggle("soon", left >= 0 && left < 600);
    table.classList.add("counting");
  }
}

// Shows a screenful at a time, for ?seconds=12 each, and looks for new results at every turn.
function turnBoard(board) {
  const seconds = Number(new URLSearchParams(location.search).get("seconds")) || 12;
  const pause = document.querySelector("[data-pause]");
  let published = board.innerHTML;
  let [section, first, count] = [0, 0, 0];

  const show = () => {
    const sections = [...board.children];
    if (section >= sections.length) [section, first] = [0, 0];
    sections.forEach((each, at) => (each.hidden = at !== section));
    const rows = sections.length ? all("tbody tr", sections[section]) : [];
    if (first >= rows.length) first = 0;
    rows.forEach((row, at) => (row.hidden = at < first));
    const room = innerHeight - scrollY - document.querySelector("footer").offsetHeight - 24;
    count = Math.max(rows.filter((row) => !row.hidden && row.getBoundingClientRect().bottom <= room).length, 1);
    rows.forEach((row, at) => (row.hidden = at < first || at >= first + count));
    return rows.length;
  };
  const refresh = async () => {
    try {
      const answer = await fetch(location.href, { cache: "no-store", signal: AbortSignal.timeout(10000) });
      const fresh = new DOMParser().parseFromString(await answer.text(), "text/html").querySelector("[data-board]");
      if (!fresh || fresh.innerHTML === published) return;
      published = fresh.innerHTML;
      board.replaceChildren(...fresh.children);
      countDown();
      show();
    } catch {
      // Offline for now: the last results stay up.
    }
  };
  pause.hidden = false;
  pause.addEventListener("click", () => pause.setAttribute("aria-pressed", pause.getAttribute("aria-pressed") !== "true"));
  addEventListener("resize", show);
  document.fonts.ready.then(show);
  show();
  setInterval(() => {
    const fromFolder = location.protocol === "file:";
    if (!fromFolder) refresh();
    if (pause.getAttribute("aria-pressed") === "true") return;
    const length = show();
    [section, first] = first + count < length ? [section, first + count] : [section + 1, 0];
    // A page opened from a folder may not fetch, so it reloads after each round.
    if (fromFolder && section >= board.children.length) location.reload();
    else show();
  }, seconds * 1000);
}

// Many hosts let a browser keep a page for hours. Asks for the versions beside it, and reloads if it is old.
async function refreshIfChanged() {
  const mine = document.documentElement.dataset.version;
  if (!mine || document.hidden || !location.protocol.startsWith("http")) return;
  // Some hosts drop the .html, or the index.html.
  const name = `${location.pathname.split("/").pop().replace(/\.html$/, "") || "index"}.html`;
  try {
    const versions = await fetch(`page-versions.json?${Date.now()}`, { cache: "no-store" });
    if (versions.ok && (await versions.json())[name] === mine) return;
    // The list may be ahead of the page, during an upload. Only a page that differs is worth a reload.
    const page = await fetch(location.href, { cache: "reload" });
    const theirs = (await page.text()).match(/<html [^<>]*data-version="(\w+)"/)?.[1];
    if (page.status === 404 || (page.ok && theirs && theirs !== mine)) location.reload();
  } catch {
    // Offline for now.
  }
}

addEventListener("pageshow", refreshIfChanged);
addEventListener("online", refreshIfChanged);
document.addEventListener("visibilitychange", refreshIfChanged);
all(".finder").forEach(findBoats);
all("table[data-sortable]").forEach(makeSortable);
all(".ranks").forEach(lightUpLines);
all("[data-board]").forEach(turnBoard);
all(".scroll").forEach(showOverflow);
all(".sharing").forEach(offerSharing);
if (document.documentElement.matches(".bare")) serveFrame();
rememberMyBoat();
unfoldRaces();
unfoldTarget();
addEventListener("hashchange", unfoldTarget);
if (document.querySelector("[data-deadline], [data-board]")) {
  countDown();
  setInterval(countDown, 1000);
}
if (document.querySelector("[data-live]")) setInterval(refreshIfChanged, 30000);
for (const current of all(".tabs [aria-current], .race-list [aria-current]")) {
  current.parentElement.scrollLeft = current.offsetLeft - innerWidth / 2;
}
