// The table of legs: one empty row after the last, the wind carried down, and the last race's course copied in.
import "./page.js";

const rows = [...document.querySelectorAll(".legs tbody tr")];
const form = rows[0].closest("form");
const current = document.getElementById("current");
const controlsOf = (row) => [...row.querySelectorAll("input, select")];

function showRows() {
  const last = rows.findLastIndex((row) => controlsOf(row).some((each) => each.value));
  rows.forEach((row, at) => (row.hidden = at > last + 1));
  current.checked ||= [...form.querySelectorAll("[class^=current] input")].some((each) => each.value);
  form.classList.toggle("with-current", current.checked);
}

form.addEventListener("input", ({ target }) => {
  const row = target.closest(".legs tr");
  const isBegun = row && target.value && controlsOf(row).every((each) => each === target || !each.value);
  for (const key of isBegun && !row.dataset.carried ? ["wind_direction", "wind_speed"] : []) {
    const [above, own] = [row.previousElementSibling, row].map((each) => each?.querySelector(`.${key} input`));
    if (above && own !== target) own.value = above.value;
    row.dataset.carried = "yes";
  }
  showRows();
});

form.querySelector("[data-fill]")?.addEventListener("click", ({ target }) => {
  const course = JSON.parse(target.dataset.fill);
  for (const control of form.querySelectorAll("[name]")) {
    if (Object.hasOwn(course, control.name)) control.value = course[control.name];
  }
  form.dispatchEvent(new Event("input"));
});

showRows();
