// Follows a publish that is running, and loads the review again when it has ended.
import "./page.js";
import { make, say, wait } from "./basics.js";

const region = document.getElementById("progress");
if (region?.querySelector("[data-running]")) {
  let shown;
  try {
    while (region.querySelector("[data-running]")) {
      await wait(300);
      const html = await (await fetch(region.dataset.from)).text();
      if (!html.includes("data-running")) break;
      if (html !== shown) region.innerHTML = shown = html;
    }
    location.reload();
  } catch {
    region.replaceChildren(make("p", { className: "note bad" }, say("noAnswer")));
  }
}
