// The answer for several loops or a schedule. The server writes it as it does the report.
import { call, coalesced, reporting } from "./api.js";
import { brief, byId, element, paragraphs, table } from "./dom.js";
import { exporter } from "./export.js";
import { GAINS } from "./figures.js";
import { drawAll } from "./plot.js";
import { remember, state } from "./store.js";

const showExport = exporter(byId("sections-export"));
let formFor = null;

function shape({ tag, attributes, text = "" }, ...children) {
  const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
  Object.entries(attributes).forEach(([name, value]) => made.setAttribute(name, value));
  made.append(text, ...children);
  return made;
}

const KINDS = {
  heading: ({ text }) => element("h3", {}, text),
  paragraph: ({ tone, text }) => element("p", { className: tone }, text),
  table: ({ lead, rows }) => Object.assign(table(rows), { className: lead ? "scroll lead" : "scroll" }),
  row: ({ blocks }) => element("div", { className: "pair" }, blocks.map(build)),
  charts({ charts }) {
    const plots = element("div", { className: "plots" });
    drawAll(plots, charts);
    return plots;
  },
  diagram({ width, height, description, shapes }) {
    const attributes = { class: "wiring", role: "img", width, viewBox: `0 0 ${width} ${height}`, "aria-label": description };
    return shape({ tag: "svg", attributes }, ...shapes.map((each) => shape(each)));
  },
};

const build = (block) => KINDS[block.kind](block);

/** The summary is the first card, and the form for typed gains stands between it and the others. */
function showCards(blocks) {
  const cards = [];
  for (const block of blocks) {
    if (block.kind === "heading" || cards.length === 0) {
      cards.push(element("div", { className: "card" }));
    }
    cards.at(-1).append(build(block));
  }
  const old = [...byId("sections").querySelectorAll(".plots")];
  byId("section-summary").replaceChildren(cards[0]);
  byId("section-cards").replaceChildren(...cards.slice(1));
  old.forEach((plots) => drawAll(plots, []));
}

/** Has a row for each loop or point. A gain that is left blank is the tuned one. */
function showTypedForm(parts, loops) {
  const field = (part, name) =>
    element("input", {
      inputMode: "decimal",
      ariaLabel: `${name} ${loops ? "of" : "at"} ${part.name}`,
      placeholder: brief(part.gains[name]),
      value: state.typedParts[part.name]?.[name] ?? "",
      onchange: ({ target }) => type(part.name, name, target.value),
    });
  const rows = parts.map((part) => [part.name, ...GAINS.map((name) => field(part, name))]);
  byId("parts-fields").replaceChildren(table([[loops ? "Loop" : "At", ...GAINS], ...rows]));
}

/** Drops the members that are empty, be they texts or objects. */
const entered = (members) => Object.fromEntries(Object.entries(members).filter(([, value]) => Object.keys(value).length > 0));

function type(part, name, text) {
  const gains = entered({ ...state.typedParts[part], [name]: text.trim() });
  remember({ typedParts: entered({ ...state.typedParts, [part]: gains }) });
  showSections();
}

async function show(typed) {
  const { sweep } = state;
  const { blocks, parts, loops, warnings } = await call("sections", { sweep, typed });
  if (sweep !== state.sweep) {
    return;
  }
  const isTyped = Object.keys(typed).length > 0;
  showCards(blocks);
  if (sweep !== formFor) {
    formFor = sweep;
    showTypedForm(parts, loops);
  }
  const fine = isTyped && warnings.length === 0 ? ["These gains are stable on the model, and keep every limit."] : [];
  byId("parts-verdict").replaceChildren(...paragraphs("warning", warnings), ...paragraphs("promise", fine));
  byId("sections").hidden = false;
  byId("parts-form").hidden = byId("sections-export").hidden = parts.length === 0;
  const alone = loops ? parts.map(({ name }) => [name, { loop: name }]) : [];
  const tuned = [["all together", {}], ...alone];
  const yours = isTyped ? tuned.map(([name, source]) => [`yours: ${name}`, { ...source, typed }]) : [];
  if (parts.length > 0) {
    await showExport({ sweep }, Object.fromEntries([...tuned, ...yours]));
  }
}

/** Shows the answer of the present search, with a card for each heading. */
export const showSections = coalesced(async () => {
  byId("section-cards").ariaBusy = "true";
  await reporting(() => show(state.typedParts), byId("parts-error"));
  if (byId("parts-error").textContent !== "") {
    await reporting(() => show({}));
  }
  byId("section-cards").ariaBusy = "false";
});

byId("parts-form").addEventListener("submit", (event) => event.preventDefault());
byId("parts-form").addEventListener("reset", () => {
  remember({ typedParts: {} });
  showSections();
});
