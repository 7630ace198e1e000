// Live trials by hand. The journal on the server holds their state.
import { call, reporting, upload } from "./api.js";
import { brief, byId, download, onSubmit, paragraphs, stem, table } from "./dom.js";
import { exporter } from "./export.js";
import { GAINS, gainTerms, verdict } from "./figures.js";
import { drawAll } from "./plot.js";
import { changes, problem, settled } from "./problem.js";
import { entries, fill, keep, remember, state } from "./store.js";

/** Rounding more could carry gains at the edge out of the region. */
const DIGITS = 8;

const SHORTFALLS = {
  "not-improved": "nothing better was found, so keep the gains that you started with",
  unexplained: "the responses cannot be explained, so no further trial is safe",
};

const journalForm = keep(byId("journal-form"));
const outcomeForm = keep(byId("outcome-form"));
const showExport = exporter(byId("live-export"));
let status = null;
let busy = false;

function stepToMake(experiment) {
  if (!experiment) {
    return "Run your test, and work out its cost.";
  }
  const { from, to, load, horizon } = experiment;
  const steps = [
    ...(from === to ? [] : [`step the setpoint from ${brief(from, DIGITS)} to ${brief(to, DIGITS)}`]),
    ...(load === 0 ? [] : [`add a load of ${brief(load, DIGITS)} to the input`]),
  ];
  const action = steps.join(" and ") || "make the changes of the problem's experiment";
  return `Start logging time, setpoint, measurement and controller output. Then ${action}, and log ${brief(horizon, DIGITS)} s more.`;
}

function showHistory() {
  const best = (trial) => GAINS.every((name) => trial.gains[name] === status.gains?.[name]);
  const rows = status.trials.map((trial) => [
    best(trial) ? `${trial.trial} (the answer)` : String(trial.trial),
    ...GAINS.map((name) => brief(trial.gains[name])),
    trial.failure ?? brief(trial.cost),
  ]);
  byId("history").hidden = rows.length === 0;
  byId("trial-table").replaceChildren(table([["Trial", ...GAINS, "Cost"], ...rows.reverse()]));
  drawAll(byId("trial-plots"), status.charts);
}

function conclusion({ gains, stop }) {
  if (!gains) {
    return "no trial succeeded";
  }
  return SHORTFALLS[stop] ?? "these are the best gains that were tried";
}

function showStaleness() {
  byId("live-stale").hidden = state.trials === null || state.trials.text === state.text;
}

async function ask(trials, notices = []) {
  status = await call("ask", trials);
  remember({ trials });
  showStaleness();
  const { pending, gains, budget, warnings } = status;
  byId("trials").hidden = false;
  outcomeForm.hidden = !pending;
  byId("trial-title").textContent = pending
    ? `Trial ${pending.trial} of at most ${budget}: try these gains`
    : `Finished: ${conclusion(status)}`;
  byId("trial-progress").value = pending ? status.trials.length / Math.max(1, budget) : 1;
  const shown = pending?.gains ?? gains;
  byId("trial-gains").replaceChildren(...(shown ? gainTerms(shown, DIGITS) : []));
  byId("trial-verdict").replaceChildren(
    ...paragraphs("aside", pending ? [] : [`Why it ended: ${status.stop_detail}.`]),
    ...verdict(pending ? { ...status, warnings: status.trials.length > 0 ? warnings : [], certificate: null } : status),
    ...paragraphs("aside", status.learned_model ? [`The model that fits best: ${status.learned_model.description}.`] : []),
    ...paragraphs("warning", [...notices, ...status.notices]),
  );
  byId("trial-step").textContent = stepToMake(status.experiment);
  byId("trial-advice").textContent = `${pending?.advice} Then record a failure.`;
  byId("load-time").hidden = !status.experiment?.load || status.experiment.from !== status.experiment.to;
  drawAll(byId("trial-band"), status.band_chart ? [status.band_chart] : []);
  showHistory();
  byId("live-export").hidden = !shown;
  if (shown) {
    await showExport(trials, {
      ...(pending && { "this trial": { gains: pending.gains } }),
      ...(gains && { "best so far": { gains, warnings } }),
    });
  }
}

/** One thing at a time, so that a second click cannot record a second trial. */
async function step(work, place = byId("live-error")) {
  if (!busy) {
    busy = true;
    byId("trials").ariaBusy = "true";
    await reporting(work, place);
    byId("trials").ariaBusy = "false";
    busy = false;
  }
}

/** The outcome's last fields are worked out inside the step, since an upload takes time. */
function tell(outcome) {
  return step(async () => {
    const request = { ...entries(outcomeForm), rows: "", journal: state.trials.journal, trial: status.pending.trial };
    const { notices } = await call("tell", { ...request, ...(await outcome()) });
    fill(outcomeForm, { cost: "", reason: "", rows: "", load_at: "" });
    await ask(state.trials, notices);
  }, byId("outcome-error"));
}

export const awaitsResponse = () => state.view === "live" && Boolean(status?.pending);
export const recordResponse = (files) => tell(async () => ({ files: await upload(files) }));

function leave() {
  status = null;
  remember({ trials: null });
  byId("trials").hidden = true;
  showStaleness();
}

changes.addEventListener("change", showStaleness);
changes.addEventListener("adopt", () => {
  leave();
  fill(journalForm, { journal: `${stem(state.name)}.jsonl` });
});
onSubmit(journalForm, () =>
  step(async () => {
    await settled();
    leave();
    await ask({ ...problem(), ...entries(journalForm) });
  }),
);
onSubmit(outcomeForm, () => tell(() => ({ failed: document.activeElement.name === "reason" })));
byId("trial-failed").addEventListener("click", () => tell(() => ({ failed: true })));
byId("record-rows").addEventListener("click", () => recordResponse([new File([entries(outcomeForm).rows], "pasted.txt")]));
byId("trial-undo").addEventListener("click", () =>
  step(async () => {
    await call("undo", state.trials);
    await ask(state.trials);
  }),
);
byId("live-report").addEventListener("click", () =>
  step(async () => download(`${stem(state.trials.journal)}.html`, (await call("live-report", state.trials)).html)),
);
if (state.trials !== null) {
  step(() => ask(state.trials));
}
