// Puts the page together, and redraws it when a picker or the page's width changes.
const total = region => region.reported.reduce((sum, value) => sum + (value ?? 0), 0);
const view = {
  region: run.regions.reduce((best, region, index) => total(region) > total(run.regions[best]) ? index : best, 0),
  origin: run.origins.length - 1,
  model: (byName(run.models, run.featured) ?? leader).index,
  log: false,
  whole: false,
};

function change(key, value) {
  view[key] = value;
  if (!isSimulation) showForecasts(document.getElementById("forecasts"), view);
  if (key !== "log" && key !== "whole") {
    showWhatIfs(document.getElementById("what-ifs"), view);
    showSensitivity(document.getElementById("sensitivity"), view);
    showModel(document.getElementById("model"), view);
  }
  layOut();
}

function layOut() {
  fitTables();
  drawCharts();
}

function showPickers(bar) {
  const choose = (key, label, choices) => choices.length > 1 && picker(`pick-${key}`, label, choices, view[key], index => change(key, index));
  const tick = (key, label) => !isSimulation
    && element("label", {}, element("input", { id: `pick-${key}`, type: "checkbox", onchange: event => change(key, event.target.checked) }), label);
  bar.append(...[
    choose("region", "Region", run.regions.map(region => region.name)),
    choose("origin", "Origin", run.origins.map(dateText)),
    choose("model", "Model", run.models.map(model => model.name)),
    tick("log", "Log axis"),
    tick("whole", "All dates"),
  ].filter(control => control));
}

document.querySelectorAll("td.model").forEach(cell => cell.prepend(swatch(byName(run.models, cell.textContent)?.colour)));
showPickers(document.getElementById("pickers"));
showScores(document.getElementById("scores"));
change("model", view.model);

// A browser lays out for paper only after this event, so the page takes the paper's width by itself.
const main = document.querySelector("main");
addEventListener("resize", layOut);
addEventListener("toggle", layOut, true);
addEventListener("beforeprint", () => {
  document.querySelectorAll("details").forEach(details => { details.open = true; });
  main.style.cssText = "width: 700px; padding: 0";
  drawCharts();
});
addEventListener("afterprint", () => {
  main.style.cssText = "";
  drawCharts();
});
