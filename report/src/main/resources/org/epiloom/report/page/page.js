// The run's data, and the page's plain parts. Text from the data only ever becomes a text node.
const run = JSON.parse(document.getElementById("data").textContent);
const isSimulation = run.signals.length === 0;
const isMonthly = run.period === "month";
const DAY = 86400000;
const MONTH_DAYS = 365.25 / 12;
const INK = "#1c2530";
const QUIET = "#56616e";
// Okabe and Ito's colours less yellow, then Paul Tol's: all stay apart under colour blindness.
const PALETTE = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#332288", "#882255", "#999933", "#117733"];

const byName = (items, name) => items.find(item => item.name === name);

run.models.forEach((model, index) => {
  const turn = run.models.slice(0, index).filter(other => other.name !== run.baseline).length;
  model.index = index;
  model.colour = model.name === run.baseline ? "#7d8590" : PALETTE[turn % PALETTE.length];
});

/** The best model other than the baseline. */
const leader = byName(run.models, run.ranking.find(name => name !== run.baseline)) ?? run.models[0];

function element(tag, attributes, ...children) {
  const made = Object.assign(document.createElement(tag), attributes);
  made.append(...children.flat().filter(child => child !== null && child !== undefined && child !== false));
  return made;
}

const heading = (level, text) => element(`h${level}`, {}, text);
const lead = text => element("p", { className: "lead" }, text);
const caution = text => element("p", { className: "caution" }, text);
const dateText = day => new Date(day * DAY).toISOString().slice(0, 10);
const percent = share => `${Math.round(1000 * share) / 10}%`;

function numberText(value, digits = 4) {
  if (value === null || value === undefined) return "";
  const size = Math.abs(value);
  if (size !== 0 && (size < 1e-4 || size >= 1e12)) return value.toExponential(2);
  return value.toLocaleString("en-US", size >= 1000 ? { maximumFractionDigits: 0 } : { maximumSignificantDigits: digits });
}

const rangeText = (lower, upper) => `${numberText(lower)} to ${numberText(upper)}`;

function swatch(colour) {
  const dot = element("span", { className: "swatch" });
  dot.style.background = colour;
  return dot;
}

function table(headings, rows) {
  const used = headings.map((_, column) => rows.some(row => row[column] !== ""));
  const line = (tag, cells) => element("tr", {}, cells.filter((_, column) => used[column]).map(cell => element(tag, { className: /^[^\d-].* .{15}/.test(cell) ? "prose" : "" }, cell)));
  return element("div", { className: rows.length > 20 ? "scroll long" : "scroll" },
    element("table", {}, element("thead", {}, line("th", headings)), element("tbody", {}, rows.map(row => line("td", row)))));
}

function picker(id, label, choices, chosen, onChange) {
  const options = choices.map((text, index) => element("option", { selected: index === chosen }, text));
  return element("label", {}, label, element("select", { id, onchange: event => onChange(event.target.selectedIndex) }, options));
}

/** Returns the day that ends the period some steps after another. */
function dayAfter(day, steps) {
  const date = new Date(day * DAY);
  return isMonthly ? Date.UTC(date.getUTCFullYear(), date.getUTCMonth() + steps + 1, 0) / DAY : day + steps * run.periodDays;
}

const stepsBetween = (from, to) => Math.round((to - from) / (isMonthly ? MONTH_DAYS : run.periodDays));

/** Lets a cell's line break before its interval and between words, but never inside a date or a number. */
function allowBreaks(cell) {
  if (cell.childNodes.length !== 1 || cell.firstChild.nodeType !== Node.TEXT_NODE) return;
  const words = text => text.split(/( )/).map(word => word.includes("-") ? element("span", { className: "word" }, word) : word);
  const [, estimate = cell.textContent, interval] = /^(.+ )(\(.+ to .+\).*)$/.exec(cell.textContent) ?? [];
  cell.replaceChildren(...words(estimate), interval ? element("span", { className: "interval" }, words(interval)) : "");
}

/** A table that is too wide for the page wraps its cells, and if that is not enough it becomes cards. */
function fitTables() {
  for (const holder of document.querySelectorAll(".scroll")) {
    const fits = () => holder.scrollWidth <= holder.clientWidth + 1;
    holder.classList.remove("wrapped", "cards");
    if (fits()) continue;
    holder.querySelectorAll("th, td").forEach(allowBreaks);
    holder.classList.add("wrapped");
    if (fits()) continue;
    const [headings, ...rows] = holder.querySelectorAll("tr");
    for (const cell of rows.flatMap(row => [...row.cells])) cell.dataset.label = headings.cells[cell.cellIndex].textContent;
    holder.classList.replace("wrapped", "cards");
  }
}

/** Pairs values with their times, one period apart. */
function dated(firstDay, values) {
  return values.map((value, step) => [dayAfter(firstDay, step) * DAY, value]);
}
