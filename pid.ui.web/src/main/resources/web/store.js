// What a reload must not lose. The browser keeps it, for each served folder.
import { folder } from "./api.js";
import { byId } from "./dom.js";

const key = `pid:${folder.folder}`;

export const state = {
  view: "start",
  name: "problem.toml",
  text: "",
  previous: null,
  typing: null,
  log: null,
  sweep: null,
  position: 0,
  typedParts: {},
  trials: null,
  open: { requirements: true, controller: true },
  forms: {},
  ...JSON.parse(localStorage.getItem(key)),
};

export function remember(changes = {}) {
  Object.assign(state, changes);
  try {
    localStorage.setItem(key, JSON.stringify(state));
  } catch {
    byId("page-error").textContent = "The browser cannot keep this much text, so a reload would lose it.";
  }
}

const controls = (form) => [...form.elements].filter((control) => control.name);
const property = (control) => (control.type === "checkbox" ? "checked" : "value");

/** Returns what was entered in a form. A choice counts even while its options are yet to come. */
export const entries = (form) => state.forms[form.id];

/** Changes some of a form's entries, or with none shows them again. */
export function fill(form, changes = {}) {
  const values = Object.assign(entries(form), changes);
  for (const control of controls(form)) {
    control[property(control)] = values[control.name];
  }
  remember();
}

export function clear(form) {
  fill(form, Object.fromEntries(controls(form).map((each) => [each.name, each.type === "checkbox" ? false : ""])));
}

/** Brings back a form's entries, and keeps them from now on. */
export function keep(form) {
  const defaults = Object.fromEntries(controls(form).map((each) => [each.name, each[property(each)]]));
  state.forms[form.id] = { ...defaults, ...entries(form) };
  fill(form);
  form.addEventListener("input", ({ target }) => {
    entries(form)[target.name] = target[property(target)];
    remember();
  });
  form.addEventListener("submit", (event) => event.preventDefault());
  return form;
}
