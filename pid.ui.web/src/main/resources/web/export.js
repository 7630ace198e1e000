// Gains in a controller's own form, ready to copy.
import { call, coalesced, reporting } from "./api.js";
import { brief, byId, element, notes, option, paragraphs, table, terms } from "./dom.js";
import { entries, fill, keep } from "./store.js";

const DIGITS = 6;
/** The integral action is the small sum of large discrete coefficients. */
const DISCRETE_DIGITS = 15;

const { targets } = await call("targets");

function settings(sheet) {
  const digits = sheet.form === "discrete" ? DISCRETE_DIGITS : DIGITS;
  // JSON has no infinity, which is the integral time of a controller without that term.
  const shown = ({ value, unit }) =>
    value === null ? "off" : `${typeof value === "number" ? brief(value, digits) : value} ${unit}`.trim();
  return sheet.settings.map((setting) => [setting.name, shown(setting)]);
}

const differences = (sheet) => sheet.differences.map((text) => `This controller differs: ${text}.`);
const law = (sheet) => paragraphs("aside", [sheet.law, `Action: ${sheet.action}.`]);
const code = (sheet) => (sheet.code ? [element("pre", { tabIndex: 0 }, sheet.code)] : []);

const oneController = (sheet) => [
  element("dl", { className: "gains" }, terms(settings(sheet))),
  ...law(sheet),
  ...code(sheet),
  ...paragraphs("warning", [...differences(sheet), ...sheet.warnings]),
  ...notes(sheet.notes),
];

/** Returns a row for each setting, and a column for each point of a schedule. */
function byPoint(points) {
  const columns = points.map(({ sheet }) => new Map(settings(sheet)));
  const names = new Set(columns.flatMap((column) => [...column.keys()]));
  const rows = [...names].map((name) => [name, ...columns.map((column) => column.get(name) ?? "–")]);
  return [["At", ...points.map(({ name }) => name)], ...rows];
}

/** Names the points of each sentence, unless it holds for them all. */
function gathered(points, sentences) {
  return [...new Set(points.flatMap(({ sheet }) => sentences(sheet)))].map((text) => {
    const names = points.filter(({ sheet }) => sentences(sheet).includes(text)).map(({ name }) => name);
    return names.length === points.length ? text : `At ${names.join(", ")}: ${text}`;
  });
}

const schedule = (points) => [
  table(byPoint(points)),
  ...law(points[0].sheet),
  ...paragraphs("warning", gathered(points, (sheet) => [...differences(sheet), ...sheet.warnings])),
  ...notes(gathered(points, (sheet) => sheet.notes)),
];

const sentence = (note) => `${note[0].toUpperCase()}${note.slice(1)}.`;

/** Describes one controller's sheet, or a set with one for each loop or point, or one file for them all. */
function describe(sheet) {
  const { loops, points } = sheet;
  if (!loops && !points) {
    return oneController(sheet);
  }
  return [
    ...(loops ?? []).flatMap((loop) => [element("h4", {}, `Loop ${loop.name}`), ...oneController(loop.sheet)]),
    ...(points?.length > 0 ? schedule(points) : []),
    ...code(sheet),
    ...paragraphs("warning", sheet.warnings),
    ...paragraphs("plain", sheet.notes.map(sentence)),
  ];
}

function plainText(sheet) {
  if (sheet.code) {
    return sheet.code;
  } else if (sheet.points) {
    return byPoint(sheet.points).map((row) => row.join("\t")).join("\n");
  }
  return sheet.loops
    ? sheet.loops.map((loop) => `Loop ${loop.name}\n${plainText(loop.sheet)}`).join("\n\n")
    : settings(sheet).map((pair) => pair.join(" = ")).join("\n");
}

/** Fills a card, and returns a function that shows gains by their source, for a problem or a run. */
export function exporter(card) {
  card.append(byId("export-template").content.cloneNode(true));
  const form = Object.assign(card.querySelector("form"), { id: `${card.id}-form` });
  const copy = card.querySelector(".copy");
  const copied = card.querySelector(".copied");
  form.elements.target.append(...Object.keys(targets).map((name) => option(name)));
  form.elements.target.value = "standard";
  keep(form);
  let problem;
  let sources;
  let sheet = null;

  const refresh = coalesced(async () => {
    sheet = null;
    const request = { ...problem, ...entries(form), ...sources[entries(form).source] };
    await reporting(async () => (sheet = await call("export", request)), card.querySelector(".error"));
    card.querySelector(".sheet").replaceChildren(...(sheet ? describe(sheet) : []));
    copy.disabled = sheet === null;
    copied.textContent = "";
    card.ariaBusy = "false";
  });

  // The form shows before the first gains have come.
  form.addEventListener("change", () => sources && refresh());
  copy.addEventListener("click", async () => {
    try {
      await navigator.clipboard.writeText(plainText(sheet));
      copied.textContent = "Copied.";
    } catch {
      getSelection().selectAllChildren(card.querySelector(sheet.code ? ".sheet pre" : sheet.settings ? ".gains" : ".sheet"));
      copied.textContent = "The browser refused. The text is selected, for you to copy.";
    }
  });

  return (file, offered) => {
    [problem, sources] = [file, offered];
    const names = Object.keys(offered);
    form.elements.source.replaceChildren(...names.map((name) => option(name)));
    fill(form, names.includes(entries(form).source) ? {} : { source: names[0] });
    return refresh();
  };
}
