// A plane of the region, on which a point can be dragged.
import { call, reporting } from "./api.js";
import { brief, byId, option } from "./dom.js";
import { GAINS } from "./figures.js";
import { Plot } from "./plot.js";
import { entries, fill, keep } from "./store.js";

/** An arrow key moves the point by this share of the axis. */
const KEY_STEP = 0.02;
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowDown: [0, -1], ArrowUp: [0, 1] };

function planes({ gains, controller }) {
  const terms = controller?.terms?.toLowerCase() ?? (gains.kd === 0 ? "pi" : "pid");
  const used = (plane) => plane.split(" ").every((gain) => terms.includes(gain[1]));
  return ["kp ki", "kp kd", "kd ki"].filter(used);
}

/** Sets up the picture, given what returns the typed gains and what hears of a point that is placed. */
export function regionPlot(typed, moved) {
  const form = keep(byId("plane-form"));
  const plot = new Plot(byId("region-plot"));
  let candidates = [];
  let chart = null;
  let asked = "";
  let last = null;

  const active = () => (candidates.find((each) => each.name === "yours") ?? candidates[0]).gains;
  const place = ([x, y]) => moved({ [chart.x.label]: x, [chart.y.label]: y });

  function draw() {
    if (chart !== null) {
      const marks = candidates.map(({ name, color, gains }) => {
        return { name, color, kind: "mark", paths: [[[gains[chart.x.label], gains[chart.y.label]]]] };
      });
      plot.draw({ ...chart, traces: [...chart.traces, ...marks], legend: [...chart.legend, ...marks] });
    }
  }

  async function showSet(position, result) {
    last = [position, result];
    const offered = planes(result);
    byId("region").hidden = offered.length === 0;
    if (offered.length === 0 || candidates.length === 0) {
      return;
    }
    form.elements.plane.replaceChildren(...offered.map((plane) => option(plane, plane.replace(" ", ", "))));
    fill(form, offered.includes(entries(form).plane) ? {} : { plane: offered[0] });
    const [across, up] = entries(form).plane.split(" ");
    const held = GAINS.find((name) => name !== across && name !== up);
    const request = { ...position, across, up, through: { [held]: active()[held] } };
    if (JSON.stringify(request) !== asked) {
      const robust = result.region.ms ? ` with Ms ≤ ${brief(result.region.ms, 3)}` : "";
      const title = `The region${robust}, at ${held} = ${brief(request.through[held], 3)}`;
      plot.figure.ariaBusy = "true";
      chart = { ...(await call("region", request)), title };
      plot.figure.ariaBusy = "false";
      asked = JSON.stringify(request);
      draw();
    }
  }

  plot.onDrag({ move: place });
  Object.assign(plot.canvas, { tabIndex: 0, role: "application" });
  plot.canvas.addEventListener("keydown", (event) => {
    if (event.key in ARROWS && chart !== null) {
      event.preventDefault();
      const from = ({ label }) => (Number.isFinite(Number(typed()[label])) ? Number(typed()[label]) : active()[label]);
      const step = (axis, index) => from(axis) + ARROWS[event.key][index] * KEY_STEP * (axis.max - axis.min);
      place([chart.x, chart.y].map(step));
    }
  });
  form.addEventListener("change", () => reporting(() => showSet(...last)));

  return {
    showSet,
    showPoints(shown) {
      candidates = shown;
      draw();
    },
  };
}
