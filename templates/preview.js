// Added to pages by `watch`, and never published. Reloads a page that changed, and shows problems over it.
(async ({ stamp, news }) => {
  const panel = document.createElement("pre");
  panel.id = "build-errors";
  panel.setAttribute("role", "alert");
  panel.style.cssText =
    "position:fixed;inset:0 0 auto;z-index:9;max-height:60vh;overflow:auto;margin:0;padding:1rem;" +
    "background:#7a1010;color:#fff;font:15px/1.5 ui-monospace,monospace;white-space:pre-wrap";
  const doubts = document.createElement("details");
  const [count, list] = ["summary", "div"].map((tag) => doubts.appendChild(document.createElement(tag)));
  Object.assign(doubts, { id: "build-doubts", lang: "en", open: true });
  // Sticky, so that it covers nothing once the page is scrolled to its end.
  doubts.style.cssText =
    "position:sticky;bottom:0;z-index:8;max-height:40vh;overflow:auto;margin:0;padding:.25rem 1rem;" +
    "background:#ffe9a8;color:#2b2100;border-top:3px solid #b57d00;overflow-wrap:anywhere";
  count.style.cssText = "font-weight:700;color:inherit";
  const showDoubts = (texts) => {
    count.textContent = `${texts.length} ${texts.length > 1 ? "doubts" : "doubt"} to answer`;
    const paragraph = (text) => Object.assign(document.createElement("p"), { textContent: text });
    list.replaceChildren(...texts.map((text) => paragraph(text.replace(" warning:", ""))));
    // The board is for the sailors, even when it runs on this computer.
    if (texts.length && !document.querySelector("[data-board]")) document.body.append(doubts);
    else doubts.remove();
  };
  const wait = (milliseconds) => new Promise((done) => setTimeout(done, milliseconds));
  let seen = "";
  for (;;) {
    // A browser has only a few connections for a host, so a tab that is out of sight holds none.
    while (document.hidden) await wait(300);
    try {
      const answer = await (await fetch(`${news}?${new URLSearchParams({ seen, page: location.pathname })}`)).json();
      seen = answer.seen;
      if (answer.stamp !== stamp && !document.querySelector("[data-board]")) return location.reload();
      panel.textContent = answer.errors.join("\n");
      if (answer.errors.length) document.body.append(panel);
      else panel.remove();
      showDoubts(answer.doubts);
    } catch {
      await wait(1000);
    }
  }
})(document.currentScript.dataset);
