// Tuning, its progress, and the slider over the optima from gentle to fast.
import { call, Fault, reporting } from "./api.js";
import { compare, forgetTyped } from "./compare.js";
import { brief, byId, download, element, stem } from "./dom.js";
import { gainTerms, verdict } from "./figures.js";
import { changes, pointAt, problem, rewrite, settled } from "./problem.js";
import { showSections } from "./sections.js";
import { remember, state } from "./store.js";

const POLL_MS = 150;
const BACKGROUND_POLL_MS = 400;
/** An answer whose Ms is this far below its limit is held back by something else. */
const SLACK = 0.02;

const slider = byId("slider");
let positions = [];
let shown = null;

/** A position with no limit on Ms is the fastest. */
const limit = (index) => positions[index].ms ?? Number.MAX_VALUE;
const stops = () => [...positions.keys()].sort((one, other) => limit(one) - limit(other));

function showStaleness() {
  const stale = positions.length > 0 && !byId("result").hidden && positions[state.position].text !== state.text;
  byId("tune-stale").hidden = !stale;
  byId("result").classList.toggle("stale", stale);
  // Moving it would write over the changes.
  slider.disabled = stale;
  byId("tune-title").textContent = state.text === "" ? "No problem yet" : state.name;
}

function sliderNote({ ms, result, waiting }) {
  if (waiting) {
    return "Tuning for this limit…";
  }
  if (!result?.gains) {
    return "No gains for this limit.";
  }
  return ms !== null && result.margins?.ms < ms - SLACK
    ? `Ms is only ${brief(result.margins.ms, 3)}: the cost or another limit sets the speed.`
    : "The best gains for this robustness.";
}

function showPosition() {
  const position = positions[state.position];
  const { result, failure, sections = false } = position;
  byId("summary").hidden = sections;
  byId("tune-report").disabled = !result;
  if (sections) {
    byId("answer").hidden = true;
    return showSections();
  }
  byId("robustness").hidden = positions.length < 2;
  slider.max = positions.length - 1;
  slider.value = stops().indexOf(state.position);
  slider.ariaValueText = position.ms === null ? "no limit on Ms" : `Ms ≤ ${brief(position.ms, 3)}`;
  byId("slider-value").textContent = slider.ariaValueText;
  byId("slider-note").textContent = sliderNote(position);
  const showing = `${state.sweep} ${state.position} ${position.waiting}`;
  if (showing === shown) {
    return;
  }
  shown = showing;
  for (const id of ["tuned-gains", "verdict", "answer"]) {
    byId(id).ariaBusy = String(position.waiting);
  }
  byId("answer").inert = position.waiting;
  if (position.waiting) {
    return;
  }
  byId("answer").hidden = byId("law").hidden = !result?.gains;
  byId("tuned-gains").replaceChildren(...(result?.gains ? gainTerms(result.gains) : []));
  byId("verdict").replaceChildren(...(result ? verdict(outcome(result)) : [element("p", { className: "error" }, failure)]));
  if (result?.gains) {
    compare({ sweep: state.sweep, position: state.position }, outcome(result));
  }
}

/** A search that was cut short must not pass for an optimum. */
function outcome(result) {
  const orderly = ["converged", "budget", "stalled"].includes(result.stop);
  const cutShort = `The search ended early (${result.stop_detail}), so better gains may exist.`;
  return orderly ? result : { ...result, warnings: [cutShort, ...result.warnings] };
}

/** A search of several loops or a schedule has no budget to count towards. */
function showProgress({ trial = 0, budget, best }) {
  const waiting = positions.filter((position) => position.waiting).length;
  const first = positions[0];
  byId("tune-stop").hidden = byId("tune-progress").hidden = waiting === 0;
  if (first.waiting && !budget) {
    byId("tune-progress").removeAttribute("value");
  } else {
    byId("tune-progress").value = first.waiting ? trial / budget : 1 - waiting / positions.length;
  }
  const by = first.result?.optimizer ? ` by ${first.result.optimizer}` : "";
  let status = first.result ? `${first.result.evaluations} evaluations${by}` : "";
  if (first.waiting) {
    const least = best ? `, least cost ${brief(best.cost)}` : "";
    status = trial === 0 ? "Finding gains that are safe to try…" : `Evaluation ${trial}${least}`;
  } else if (waiting > 0) {
    status = "Working out the rest of the slider…";
  }
  byId("tune-status").textContent = status;
}

async function follow(sweep) {
  const prepared = new Set();
  while (sweep === state.sweep) {
    const progress = await call("progress", { sweep, position: state.position }).catch((fault) => {
      // A sweep that this page has itself replaced is no loss.
      if (sweep === state.sweep) {
        reset();
        throw fault;
      }
    });
    if (sweep !== state.sweep) {
      return;
    }
    positions = progress.positions;
    showProgress(progress);
    if (positions[0].failure) {
      pointAt(positions[0].failure);
      throw new Fault(positions[0].failure);
    }
    if (!positions[0].waiting) {
      byId("result").hidden = false;
      showStaleness();
      await showPosition();
    }
    for (const [position, { result }] of positions.entries()) {
      if (result?.gains && !prepared.has(position)) {
        prepared.add(position);
        // Only a head start: a fault in it shows when the position is looked at.
        call("prepare", { sweep, position }).catch(() => {});
      }
    }
    if (!positions.some((position) => position.waiting)) {
      return;
    }
    await new Promise((resume) => setTimeout(resume, positions[0].waiting ? POLL_MS : BACKGROUND_POLL_MS));
  }
}

function reset() {
  remember({ sweep: null, position: 0 });
  positions = [];
  byId("sections").hidden = true;
  byId("result").hidden = byId("tune-stop").hidden = byId("tune-progress").hidden = true;
  byId("tune-error").textContent = byId("tune-status").textContent = "";
  showStaleness();
}

async function start() {
  const { fault, external } = await settled();
  reset();
  if (state.text.trim() === "") {
    throw new Fault("There is no problem to tune yet. Pick one under Start.");
  } else if (fault || external) {
    throw new Fault(fault || "This plant has no model to simulate. Tune it under Live trials.");
  }
  const { sweep } = await call("tune", problem());
  remember({ sweep });
  await follow(sweep);
}

export const tune = () => reporting(start, byId("tune-error"));

slider.addEventListener("input", () => {
  remember({ position: stops()[slider.valueAsNumber] });
  rewrite(positions[state.position].text);
  showPosition();
});
changes.addEventListener("change", showStaleness);
changes.addEventListener("adopt", () => {
  forgetTyped();
  remember({ typedParts: {} });
  reset();
});
byId("tune-start").addEventListener("click", tune);
byId("tune-stop").addEventListener("click", () => reporting(() => call("stop")));
byId("tune-report").addEventListener("click", () =>
  reporting(async () => {
    const { html } = await call("tune-report", { sweep: state.sweep, position: state.position });
    download(`${stem(state.name)}.html`, html);
  }),
);
showStaleness();
if (state.sweep !== null) {
  reporting(() => follow(state.sweep), byId("tune-error"));
}
