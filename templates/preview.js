// Added to pages by `watch`, and never published. Reloads a page that changed, and shows errors over it.
(async ({ stamp, news }) => {
  const panel = document.createElement("pre");
  panel.id = "build-errors";
  panel.setAttribute("role", "alert");
  panel.style.cssText =
    "position:fixed;inset:0 0 auto;z-index:9;max-height:60vh;overflow:auto;margin:0;padding:1rem;" +
    "background:#7a1010;color:#fff;font:15px/1.5 ui-monospace,monospace;white-space:pre-wrap";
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
    } catch {
      await wait(1000);
    }
  }
})(document.currentScript.dataset);
