// The ways in: a log, a transfer function, an equation, a running loop, a file or an example.
import { call, Fault, folder, reporting, upload } from "./api.js";
import { byId, element, onSubmit } from "./dom.js";
import { awaitsResponse, recordResponse } from "./live.js";
import { openLog } from "./log.js";
import { adopt } from "./problem.js";
import { entries, keep } from "./store.js";
import { tune } from "./tune.js";
import { show } from "./views.js";

async function openProblem(name, text) {
  const { external } = await adopt(name, text);
  show(external ? "live" : "tune");
  if (!external) {
    await tune();
  }
}

async function openFiles(files, known) {
  const references = await upload(files);
  if (/\.toml$/i.test(files[0].name)) {
    await openProblem(files[0].name, (await call("open", { file: references[0] })).text);
  } else {
    await openLog(references, files[0].name, known);
  }
}

function receive(files) {
  if (files.length > 0) {
    const response = awaitsResponse() && !/\.toml$/i.test(files[0].name);
    reporting(() => (response ? recordResponse(files) : openFiles(files)));
  }
}

/** Makes a form write a problem, by edits to an empty file. */
function starter(id, name, edits) {
  const form = keep(byId(id));
  const open = async () => {
    const { text, fault } = await call("edit", { name, text: "", edits: edits(entries(form)) });
    if (fault) {
      throw new Fault(fault.replace(`${name}:`, "").replace(/^\d*:? /, ""));
    }
    await openProblem(name, text);
  };
  onSubmit(form, () => reporting(open, form.querySelector(".error")));
}

starter("transfer-form", "plant.toml", ({ expression, noise, scan_time }) => ({
  "plant.type": "transfer-function",
  "plant.expression": expression,
  // Without noise, nothing would keep a tuned filter from vanishing.
  ...(noise.trim() === "" ? { "controller.filter_ratio": 10 } : { "controller.filter": "tune", "experiment.noise": noise }),
  // Below 1, a setpoint step calls on the integral as a load does, so gains for the one suit the other.
  "controller.setpoint_weight": 0.7,
  "controller.sample_time": scan_time,
  "experiment.setpoint": 1,
  "cost.type": "iae",
}));

starter("equation-form", "equation.toml", ({ type, equation }) => ({
  "plant.type": type,
  "plant.equation": equation,
  "experiment.setpoint": 1,
  "experiment.horizon": 10,
  "cost.type": "quadratic",
  "cost.effort": 0.001,
}));

starter("loop-form", "loop.toml", ({ kp, ki, kd, from, to, horizon, scan_time }) => ({
  "plant.type": "external",
  "experiment.initial": `{ y = ${from} }`,
  "experiment.setpoint": to,
  "experiment.horizon": horizon,
  "cost.type": "iae",
  "controller.terms": Number(kd) === 0 ? "pi" : "pid",
  "controller.sample_time": scan_time,
  "search.start": `{ kp = ${kp}, ki = ${ki}, kd = ${kd.trim() || 0} }`,
}));

const pasted = keep(byId("paste-form"));
onSubmit(pasted, () => reporting(() => openFiles([new File([entries(pasted).rows], "pasted.txt")])));

/** What the oven's log cannot tell: its controller's scan, and the range of its heater. */
const OVEN = { scan_time: "1", lowest_output: "0", highest_output: "100" };

for (const button of document.querySelectorAll("[data-example]")) {
  const name = button.dataset.example;
  const open = async () => openFiles([new File([await (await fetch(`examples/${name}`)).blob()], name)], OVEN);
  button.addEventListener("click", () => reporting(open));
}

function listFolder({ problems, logs }) {
  const item = (open) => (name) =>
    element("li", {}, element("button", { onclick: () => reporting(() => open(name)) }, name));
  const items = [
    ...problems.map(item(async (name) => openProblem(name, (await call("open", { file: name })).text))),
    ...logs.map(item((name) => openLog([name], name))),
  ];
  byId("folder-files").replaceChildren(...items);
  byId("folder").textContent = items.length > 0 ? folder.folder : `${folder.folder} has no problem files or logs.`;
}

listFolder(folder);
byId("upload-limit").textContent = folder.upload_mebibytes;
document
  .querySelector("[data-view=start]")
  .addEventListener("click", () => reporting(async () => listFolder(await call("files"))));

for (const id of ["choose", "choose-response"]) {
  byId(id).addEventListener("click", () => byId("chosen").click());
}
byId("chosen").addEventListener("change", ({ target }) => {
  receive([...target.files]);
  target.value = "";
});

addEventListener("dragover", (event) => {
  if (event.dataTransfer.types.includes("Files")) {
    event.preventDefault();
    document.body.classList.add("dragging");
  }
});
addEventListener("dragleave", () => document.body.classList.remove("dragging"));
addEventListener("drop", (event) => {
  document.body.classList.remove("dragging");
  if (event.dataTransfer.files.length > 0) {
    event.preventDefault();
    receive([...event.dataTransfer.files]);
  }
});
