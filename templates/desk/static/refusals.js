// Shows why a form was not saved: at the field, where there is one.
import { make, say } from "./basics.js";

const controlsNamed = (form, name) => [...form.querySelectorAll("[name]")].filter((each) => each.name === name);

function labelOf(control) {
  const field = control?.closest(".field");
  return control?.ariaLabel ?? field?.querySelector("label > span, legend")?.textContent ?? "";
}

export function refusalAsText(form, { messages = [], fields = {} }) {
  const atFields = Object.entries(fields).map(([name, text]) => [labelOf(controlsNamed(form, name)[0]), text]);
  return [...messages, ...atFields.map((parts) => parts.filter(Boolean).join(": "))];
}

export function clearRefusal(form) {
  form.querySelectorAll(".refusal, .field .error").forEach((each) => each.remove());
  form.querySelectorAll("[aria-invalid]").forEach((each) => each.removeAttribute("aria-invalid"));
}

export function showRefusal(form, { messages = [], fields = {}, now = {}, mayInsist }, insist) {
  const texts = [...messages];
  let first;
  for (const [at, [name, text]] of Object.entries(fields).entries()) {
    const controls = controlsNamed(form, name);
    const field = controls[0]?.closest(".field");
    const id = `error-${form.dataset.do}-${at}`;
    if (field) field.append(make("p", { className: "error", id }, text));
    else texts.push(...refusalAsText(form, { fields: { [name]: text } }));
    for (const control of controls) {
      control.ariaInvalid = "true";
      if (field) control.setAttribute("aria-describedby", id);
      // She has now been told what is there, so the next save may replace it.
      if (name in now) control.dataset.was = now[name];
      control.closest("details")?.setAttribute("open", "");
      first ??= control;
    }
  }
  const note = make("div", { className: "refusal note bad", role: "alert", tabIndex: -1 });
  note.append(...(texts.length ? texts : [say("seeBelow")]).map((text) => make("p", {}, text)));
  if (mayInsist) note.append(make("button", { type: "button", onclick: insist }, say("anyway")));
  const buttons = [...form.querySelectorAll("p.buttons")].at(-1);
  buttons ? buttons.before(note) : form.append(note);
  (first && !texts.length ? first : note).focus();
}
