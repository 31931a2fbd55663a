// One model in one region at the last origin: its curves, findings, parameters and equations.
const placeOf = view => run.regions.length > 1 ? `, in ${run.regions[view.region].name}` : "";

/** Returns the note that a fit's parameters are not determined, as a sentence, if it has one. */
const doubtOf = fit => fit.notes.find(note => note.startsWith("the data cannot pin down"))?.replace(/^t(.*)/s, "T$1.");

function showModel(section, view) {
  const model = run.models[view.model];
  const fit = run.fits[view.model][view.region];
  const when = isSimulation ? "" : ` As fitted at the last origin, ${dateText(run.origins.at(-1))}.`;
  section.replaceChildren(heading(2, `${isSimulation ? "" : "Inside "}${model.name}${placeOf(view)}`), lead(model.summary + when));
  // At the last origin, the notes stand just above, with the forecast.
  if (isSimulation || view.origin !== run.origins.length - 1) showNotes(section, run.origins.length - 1, view);
  const introduction = section.lastChild;

  showSignals(section, view, fit);
  showPaths(section, view, fit);
  showCurves(section, view, fit);
  for (const described of model.figures) {
    if (described.shape === "REGIONS") showSpread(section, model, described);
    else curveFigure(section, described.title, described.unit, view, curvesNamed(fit, described.series));
  }
  showFindings(section, fit);
  showParameters(section, model, fit);
  showInference(section, model, fit);
  if (model.equations) {
    showDiagram(section, model);
    section.append(element("details", { open: isSimulation }, element("summary", {}, "Equations"), element("pre", {}, model.equations.join("\n"))));
  }
  if (section.lastChild === introduction) {
    if (model.details) section.append(element("p", {}, model.details));
    else if (!isSimulation) section.replaceChildren();
  }
  showTurningPoints(section, view);
}

function showSpread(parent, model, described) {
  const curves = run.fits[model.index].map(fit => byName(fit.curves, described.series[0])?.values ?? []);
  const steps = Math.max(...curves.map(curve => curve.length));
  if (steps === 0 || curves.length < 2) return;
  const stride = Math.ceil(steps / 80);
  const days = Array.from({ length: Math.ceil(steps / stride) }, (_, column) => dateText(dayAfter(model.firstDay, column * stride)));
  // The square root keeps small shares visible beside large ones.
  const cells = curves.flatMap((curve, row) => days.map((_, column) => [column, row, Math.sqrt(curve[column * stride]), curve[column * stride]]))
    .filter(cell => cell[3] !== null && cell[2] >= 0);
  const top = Math.max(...cells.map(cell => cell[3]));
  figure(parent, described.title, 90 + Math.max(13, Math.min(26, 300 / curves.length)) * curves.length, () => heatMap({ names: days }, run.regions.map(region => region.name), cells,
    { min: 0, max: Math.sqrt(top), text: [`${numberText(top)} ${described.unit}`, "0"], inRange: { color: ["#f7f9fb", model.colour] } },
    ([column, row, , value]) => `${run.regions[row].name}, ${days[column]}: ${numberText(value)}`));
}

const intervalNote = runs => runs.some(one => one.findings.some(finding => / \(.+ to .+\)/.test(finding.text))) ? " Figures in brackets are 95% intervals." : "";

function showFindings(parent, fit) {
  if (fit.findings.length === 0) return;
  parent.append(element("div", {}, heading(3, "Findings"), doubtOf(fit) && caution(doubtOf(fit)),
    table(["Finding", "Value"], fit.findings.map(finding => [finding.label, finding.text])), intervalNote([fit]) && lead(intervalNote([fit]))));
}

function showParameters(parent, model, fit) {
  if (fit.parameters.length === 0) return;
  const rows = fit.parameters.map(({ name, values: [value, lower, upper], chains: [rHat, bulk, tail], note }) => [
    name, numberText(value), lower === null ? "" : rangeText(lower, upper), rHat?.toFixed(3) ?? "",
    [bulk, tail].filter(size => size !== null).map(size => numberText(Math.round(size))).join(" / "), byName(model.meanings, name)?.text ?? "", note,
  ]);
  const lacksIntervals = !isSimulation && rows.every(row => row[2] === "");
  parent.append(element("div", {}, heading(3, "Parameters"),
    table(["Parameter", "Value", "95% interval", "R-hat", "Effective draws", "Meaning", "Note"], rows),
    lacksIntervals && lead("For intervals on parameters, choose another uncertainty method, such as bootstrap or mcmc."),
    rows.some(row => row[3] !== "") && lead("R-hat is 1 when the chains agree. Effective draws are those behind the median, and those behind the ends of the interval; 400 of each are enough.")));
}

function showTurningPoints(section, view) {
  const rows = run.models.flatMap(model => {
    const fit = run.fits[model.index][view.region];
    const note = doubtOf(fit) ? "doubtful: the data cannot pin down this model's parameters" : "";
    return fit.findings.filter(finding => "day" in finding)
      .map(finding => [element("span", { className: "model" }, swatch(model.colour), model.name), finding.label, finding.text, note]);
  });
  if (rows.length > 0 && run.models.length > 1) section.append(heading(3, "Turning points of all models"), table(["Model", "Finding", "Date", "Note"], rows));
}
