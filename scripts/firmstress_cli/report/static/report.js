// Draws the charts, and keeps them and the tables in step with the filters.

const WIDTH = { half: 440, lead: 560, wide: 912, panel: 160 };
const SEARCH_RESULTS = 10;
const OPTIONS = { renderer: "svg", actions: false };
const form = document.getElementById("filters");
const config = JSON.parse(document.getElementById("theme").textContent);
const views = new Map();

const chosen = (name) => form.elements[name]?.value ?? "";
const filtersOf = (figure) => figure.dataset.filters.split(" ").filter(Boolean);
const passes = (row, filters) => filters.every((name) => String(row[name]) === chosen(name));
const textOf = (figure, selector) => figure.querySelector(selector).textContent;
const payloadOf = (figure) => JSON.parse(textOf(figure, "script"));

const sized = (size) => ({ width: WIDTH[size], autosize: { type: "fit-x", contains: "padding" } });
const widthOf = (figure) =>
  sized(figure.matches("#at-a-glance *") ? "lead" : figure.matches(".wide") ? "wide" : "half");
// Vega-Lite cannot fit panels to a width, so they have one that leaves room for the labels.
const panelsOf = ({ spec }) => ({ columns: 4, spec: { ...spec, width: WIDTH.panel } });

function specOf(figure) {
  const { spec, columns, rows } = payloadOf(figure);
  const filters = filtersOf(figure);
  const values = rows
    .map((row) => Object.fromEntries(columns.map((name, place) => [name, row[place]])))
    .filter((row) => passes(row, filters));
  return completed({ ...spec, ...(spec.facet ? panelsOf(spec) : widthOf(figure)) }, values);
}

function completed(spec, values) {
  return {
    ...spec,
    config,
    data: { values },
    params: ["scenario", "model"].map((name) => ({ name: `chosen_${name}`, value: chosen(name) })),
    padding: { left: 2, top: 5, right: 14, bottom: 2 },
  };
}

async function drawChart(figure) {
  const spec = specOf(figure);
  const plot = figure.querySelector(".plot");
  const isEmpty = spec.data.values.length === 0;
  views.get(figure)?.finalize();
  plot.replaceChildren();
  figure.querySelector(".empty").hidden = !isEmpty;
  figure.querySelector(".save").hidden = isEmpty;
  if (!isEmpty) views.set(figure, await vegaEmbed(plot, spec, OPTIONS));
}

// A saved chart leaves the page behind, so it takes its title, selection and source along.
async function saveChart(figure, format) {
  const text = textOf(figure, ".title");
  const subtitle = [textOf(figure, ".selection"), document.body.dataset.source].filter(Boolean);
  const spec = { ...specOf(figure), title: { text, subtitle, anchor: "start", offset: 12 } };
  const { view, finalize } = await vegaEmbed(document.createElement("div"), spec, OPTIONS);
  const link = document.createElement("a");
  link.href = await view.toImageURL(format, format === "png" ? 3 : 1);
  link.download = `${folded(textOf(figure, ".number")).replace(/\W/g, "-")}.${format}`;
  link.click();
  finalize();
}

const folded = (text) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();

function filterTable(figure) {
  const rows = [...figure.querySelector("tbody").rows];
  const filters = filtersOf(figure);
  const search = figure.querySelector("input");
  let shown = rows.filter((row) => passes(row.dataset, filters));
  if (search) {
    const words = folded(search.value).split(/\s+/);
    const matches = shown.filter((row) => {
      const text = folded([...row.cells].map((cell) => cell.textContent).join(" "));
      return words.every((word) => text.includes(word));
    });
    const listed = shown.length;
    shown = search.value ? matches : matches.slice(0, SEARCH_RESULTS);
    const output = figure.querySelector("output");
    output.value = output.dataset.words.replace("{shown}", shown.length).replace("{listed}", listed);
    if (search.value) output.value += `: “${search.value}”`; // The box itself is not printed.
  }
  const visible = new Set(shown);
  for (const row of rows) row.hidden = !visible.has(row);
  figure.querySelector(".empty").hidden = shown.length > 0;
}

const follows = (figure, name) =>
  filtersOf(figure).includes(name) ||
  figure.querySelector("script")?.textContent.includes(`chosen_${name}`);

// The figures that do not yet show what the filters say.
const stale = new Set();

async function update(figure) {
  if (!stale.delete(figure)) return;
  nameChoices(figure);
  if (figure.classList.contains("table")) filterTable(figure);
  // One chart that fails must not take the rest with it.
  else await drawChart(figure).catch(console.error);
}

function nameChoices(within) {
  for (const name of within.querySelectorAll("[data-choice]")) {
    name.textContent = chosen(name.dataset.choice);
  }
}

async function refresh(figures) {
  for (const figure of figures) {
    await update(figure);
    await new Promise((resume) => {
      // Lets the browser paint. A timer would be slowed down in a background tab.
      const { port1, port2 } = new MessageChannel();
      port1.onmessage = resume;
      port2.postMessage(null);
    });
  }
}

// Refreshes run one after another, so that a slow one cannot overwrite a later choice.
let latest = Promise.resolve();
function queueRefresh(figures) {
  document.body.ariaBusy = "true";
  nameChoices(document.querySelector("header"));
  for (const figure of figures) stale.add(figure);
  const mine = (latest = latest.then(() => refresh(figures)));
  mine.then(() => {
    if (mine === latest) document.body.ariaBusy = "false";
  });
}

const figures = [...document.querySelectorAll("figure")];
form.addEventListener("change", ({ target }) =>
  queueRefresh(figures.filter((figure) => follows(figure, target.name))),
);
for (const figure of figures) {
  figure.querySelector("input")?.addEventListener("input", () => filterTable(figure));
  for (const button of figure.querySelectorAll(".save button")) {
    button.addEventListener("click", () => saveChart(figure, button.value));
  }
}
// Drawing waits on promises alone, so what starts here ends before the pages are laid out.
addEventListener("beforeprint", () => [...stale].forEach(update));
document.getElementById("print").addEventListener("click", () => latest.then(() => print()));
queueRefresh(figures);
