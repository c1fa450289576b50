// Sends a form to the action in its data-do, and shows the preview that its data-try names.
import { make, newToken, post, say } from "./basics.js";
import { clearRefusal, refusalAsText, showRefusal } from "./refusals.js";

const PAUSE_IN_TYPING = 200;
const changedForms = new Set();

const asBase64 = (file) =>
  new Promise((done, failed) => {
    const reader = Object.assign(new FileReader(), { onerror: failed });
    reader.onload = () => done({ name: file.name, data: reader.result.split(",")[1] ?? "" });
    reader.readAsDataURL(file);
  });

async function filled(form) {
  const values = Object.create(null);
  const was = Object.create(null);
  const files = [];
  for (const control of form.querySelectorAll("input, select, textarea")) {
    const hidden = control.closest("[data-for][hidden]");
    if (control.type === "file") files.push(...control.files);
    if (!control.name || (hidden && !("cleared" in hidden.dataset))) continue;
    const isEmpty = hidden || (control.type === "checkbox" && !control.checked);
    values[control.name] = [values[control.name], isEmpty ? "" : control.value].filter(Boolean).join(", ");
    was[control.name] = control.dataset.was ?? "";
  }
  return { values, was, files: await Promise.all(files.map(asBase64)) };
}

export function takeSavedNote() {
  try {
    const note = JSON.parse(sessionStorage.getItem("saved"));
    sessionStorage.removeItem("saved");
    return note;
  } catch {
    return null;
  }
}

function goOn(action, answer) {
  try {
    if (answer.change) sessionStorage.setItem("saved", JSON.stringify({ action, change: answer.change }));
  } catch {
    // The history has it all the same.
  }
  changedForms.clear();
  history.scrollRestoration = action === "publish" ? "auto" : "manual";
  answer.go ? location.assign(answer.go) : location.reload();
}

async function send(form, action, values, anyway = false) {
  if (form.ariaBusy) return;
  form.ariaBusy = "true";
  clearRefusal(form);
  // Kept until the desk has answered, so that a second try after silence does not save twice.
  form.dataset.token ??= newToken();
  try {
    const sent = { ...(values ? { values } : await filled(form)), anyway };
    const answer = await post(`do/${action}${location.search}`, { token: form.dataset.token, form: sent });
    delete form.dataset.token;
    if (!answer.ok) showRefusal(form, answer, () => send(form, action, values, true));
    else if (answer.html) form.querySelector("[data-preview]").innerHTML = answer.html;
    else return goOn(action, answer);
    if (answer.ok) changedForms.delete(form);
  } catch {
    showRefusal(form, { messages: [say("noAnswer")] });
  }
  form.ariaBusy = null;
}

function previewer(form) {
  const region = form.querySelector("[data-preview]");
  let timer;
  let latest = 0;
  const show = async (turn) => {
    const sent = { token: newToken(), form: await filled(form) };
    const answer = await post(`try/${form.dataset.try}${location.search}`, sent).catch(() => ({
      messages: [say("noAnswer")],
    }));
    if (turn !== latest) return;
    const focused = region.contains(document.activeElement) && document.activeElement.name;
    if (answer.ok) region.innerHTML = answer.html;
    else region.replaceChildren(...refusalAsText(form, answer).map((text) => make("p", { className: "warn" }, text)));
    region.ariaBusy = null;
    if (focused) [...region.querySelectorAll("[name]")].find((each) => each.name === focused)?.focus();
  };
  return (event) => {
    // Another table has other columns.
    if (event?.target.type === "file" || event?.target.name === "pasted") region.replaceChildren();
    if (event?.target.name === "pasted") form.querySelector("[type=file]").value = "";
    // What is saved must be what she has seen.
    region.querySelectorAll("button").forEach((button) => (button.disabled = true));
    region.ariaBusy = "true";
    clearTimeout(timer);
    timer = setTimeout(show, event ? PAUSE_IN_TYPING : 0, ++latest);
  };
}

// Inside a data-switch, a field is shown for the choices that its data-for lists.
function followSwitches(form) {
  for (const group of form.querySelectorAll("[data-switch]")) {
    const choice = form.querySelector(`[name="${group.dataset.switch}"]`).value;
    for (const each of group.querySelectorAll("[data-for]")) {
      each.hidden = !choice || !each.dataset.for.split(" ").includes(choice);
    }
  }
}

export function wireForms() {
  document.addEventListener("submit", (event) => {
    if (!event.target.dataset.do) return;
    event.preventDefault();
    send(event.target, event.target.dataset.do);
  });
  for (const form of document.querySelectorAll("form[data-do]")) {
    const preview = form.dataset.try && previewer(form);
    followSwitches(form);
    form.addEventListener("input", (event) => {
      if (!("quiet" in form.dataset)) changedForms.add(form);
      form.classList.add("changed");
      followSwitches(form);
      if (preview) preview(event);
    });
    if ("tryAtOnce" in form.dataset) preview();
    for (const button of form.querySelectorAll("button[data-do]")) {
      button.onclick = () => send(form, button.dataset.do, { [button.name]: button.value });
    }
  }
  addEventListener("beforeunload", (event) => changedForms.size && event.preventDefault());
}
