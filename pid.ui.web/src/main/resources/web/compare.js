// The tuned gains beside those that are typed and those in service: plots, figures and export.
import { call, coalesced, reporting } from "./api.js";
import { brief, byId, paragraphs } from "./dom.js";
import { exporter } from "./export.js";
import { comparison, GAINS } from "./figures.js";
import { drawAll } from "./plot.js";
import { regionPlot } from "./region.js";
import { clear, entries, fill, keep } from "./store.js";

/** What the plots do not need waits this long, so that it does not compete with the next move. */
const PAUSE_MS = 120;

const typedForm = keep(byId("typed-form"));
const stepsForm = keep(byId("steps-form"));
const showExport = exporter(byId("tune-export"));
let current = null;
let candidates = [];
let pause;

/** A gain that is left blank is the tuned one. */
function typed() {
  const values = entries(typedForm);
  const given = (name) => values[name].trim() !== "";
  const gains = GAINS.map((name) => [name, given(name) ? values[name] : current.result.gains[name]]);
  return GAINS.some(given) ? Object.fromEntries(gains) : {};
}

const picture = regionPlot(typed, (gains) => {
  fill(typedForm, Object.fromEntries(Object.entries(gains).map(([name, value]) => [name, brief(value)])));
  redraw();
});

const complete = coalesced(async () => {
  const { place, result } = current;
  const yours = candidates.find((candidate) => candidate.name === "yours");
  const sources = { tuned: { gains: result.gains, warnings: result.warnings } };
  await reporting(async () => {
    if (yours) {
      const { warnings } = await call("warnings", { ...place, typed: yours.gains });
      sources.yours = { gains: yours.gains, warnings };
    }
    byId("typed-warnings").replaceChildren(...paragraphs("warning", sources.yours?.warnings ?? []));
    const { charts } = await call("frequency-plots", { ...place, typed: yours?.gains ?? {} });
    byId("frequency").hidden = charts.length === 0;
    drawAll(byId("frequency-plots"), charts);
    await showExport(place, sources);
    await picture.showSet(place, result);
  });
});

async function simulate(gains) {
  const answer = await call("compare", { ...current.place, ...entries(stepsForm), typed: gains });
  candidates = answer.candidates;
  byId("law").textContent = answer.law;
  drawAll(byId("step-plots"), answer.charts);
  byId("figures").replaceChildren(...paragraphs("warning", answer.failures), comparison(candidates));
  picture.showPoints(candidates);
  for (const name of ["setpoint_step", "load_step"]) {
    stepsForm.elements[name].placeholder = brief(answer[name]);
  }
  byId("step-plots").dispatchEvent(new Event("drawn"));
}

const redraw = coalesced(async () => {
  clearTimeout(pause);
  byId("tune-export").ariaBusy = "true";
  await reporting(() => simulate(typed()), byId("typed-error"));
  if (byId("typed-error").textContent !== "") {
    // The plots must still be those of the slider's position.
    await reporting(() => simulate({}));
  }
  pause = setTimeout(complete, PAUSE_MS);
});

/** Shows the result at a place of the sweep. */
export function compare(place, result) {
  current = { place, result };
  for (const name of GAINS) {
    typedForm.elements[name].placeholder = brief(result.gains[name]);
  }
  redraw();
}

export function forgetTyped() {
  clear(typedForm);
  clear(stepsForm);
}

typedForm.addEventListener("input", redraw);
stepsForm.addEventListener("change", redraw);
typedForm.addEventListener("reset", (event) => {
  event.preventDefault();
  clear(typedForm);
  redraw();
});
