// One model in one region at the last origin: its curves, what-ifs, findings, parameters and equations.
const findingText = finding => finding === undefined ? "" : "day" in finding ? dateText(finding.day) : finding.text ?? numberText(finding.number);

/** Returns the note that a fit's parameters are not determined, as a sentence, if it has one. */
const doubtOf = fit => fit.notes.find(note => note.startsWith("the data cannot pin down"))?.replace(/^t(.*)/s, "T$1.");

function showModel(section, view) {
  const model = run.models[view.model];
  const fit = run.fits[view.model][view.region];
  const region = run.regions[view.region].name;
  const when = isSimulation ? "" : ` As fitted at the last origin, ${dateText(run.origins.at(-1))}.`;
  section.replaceChildren(heading(2, `${isSimulation ? "" : "Inside "}${model.name}${run.regions.length > 1 ? `, in ${region}` : ""}`), lead(model.summary + when));
  // At the last origin, the notes stand just above, with the forecast.
  if (isSimulation || view.origin !== run.origins.length - 1) showNotes(section, run.origins.length - 1, view);
  const introduction = section.lastChild;

  showCurves(section, model, fit);
  for (const described of model.figures) {
    if (described.shape === "REGIONS") showSpread(section, model, described);
    else curveFigure(section, described.title, described.unit, model, fit, described.series);
  }
  showFindings(section, fit);
  showParameters(section, model, fit);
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

function showCurves(section, model, fit) {
  const choices = fit.curves.map(curve => ({ title: curve.name, series: [curve.name] }));
  if (model.compartments && fit.curves.length > 0) choices.push({ title: "all compartments", series: model.compartments.slice(0, PALETTE.length) });
  // With data, the fan chart has shown the target already.
  const telling = isSimulation || fit.whatIfs.length > 0;
  if (choices.length === 0 || (!telling && choices.length === 1)) return;
  const hasSignal = ![...(model.compartments ?? [])].includes(choices[0].title);
  const infections = choices.findIndex(choice => choice.title === "infections");
  const first = telling && hasSignal ? 0 : fit.whatIfs.length > 0 ? Math.max(0, infections) : telling ? choices.length - 1 : 1;
  const holder = element("div", {});
  const show = index => {
    holder.replaceChildren();
    curveFigure(holder, `The model's own curve: ${choices[index].title}`, "", model, fit, choices[index].series);
  };
  const choose = picker("series", "Curve", choices.map(choice => choice.title), first, index => { show(index); drawCharts(); });
  section.append(element("div", { className: "controls" }, choose, fit.omitted > 0 && lead(`${fit.omitted} more are in curves.csv.`)), holder);
  show(first);
}

/** Draws several series of the unchanged run, or one series under each what-if. */
function curveFigure(parent, title, unit, model, fit, names) {
  const curves = names.map(name => byName(fit.curves, name)).filter(curve => curve);
  if (curves.length === 0) return;
  const changed = curves.length > 1 ? [] : fit.whatIfs.map(whatIf => ({ ...byName(whatIf.curves, curves[0].name), name: whatIf.name }));
  const drawn = [...curves.map(curve => changed.length > 0 ? { ...curve, name: "unchanged" } : curve), ...changed];
  const colours = [model.colour, ...PALETTE.filter(colour => colour !== model.colour)];
  const series = drawn.flatMap((curve, i) => [
    line(curve.name, colours[i % colours.length], dated(model.firstDay, curve.values), { type: i > 0 && changed.length > 0 ? "dashed" : "solid" }),
    ...bands(colours[i % colours.length], model.firstDay, curve.edges, curve.bands, -Infinity, drawn.length === 1),
  ]);
  if (!isSimulation) series.push(marks([{ name: "origin", day: run.origins.at(-1), colour: QUIET }]));
  figure(parent, title, isSimulation ? 360 : 280, width => frame(width, series, datesOf(width, series), sideAxis("value", unit), timeText),
    changed.length > 0 && doubtOf(fit));
}

function showSpread(parent, model, described) {
  const curves = run.fits[model.index].map(fit => byName(fit.curves, described.series[0])?.values ?? []);
  const steps = Math.max(...curves.map(curve => curve.length));
  if (steps === 0 || curves.length < 2) return;
  const stride = Math.ceil(steps / 80);
  const days = Array.from({ length: Math.ceil(steps / stride) }, (_, column) => dateText(model.firstDay + column * stride * run.periodDays));
  // The square root keeps small shares visible beside large ones.
  const cells = curves.flatMap((curve, row) => days.map((_, column) => [column, row, Math.sqrt(curve[column * stride]), curve[column * stride]]))
    .filter(cell => cell[3] !== null && cell[2] >= 0);
  const top = Math.max(...cells.map(cell => cell[3]));
  figure(parent, described.title, 90 + Math.max(13, Math.min(26, 300 / curves.length)) * curves.length, () => heatMap({ names: days }, run.regions.map(region => region.name), cells,
    { min: 0, max: Math.sqrt(top), text: [`${numberText(top)} ${described.unit}`, "0"], inRange: { color: ["#f7f9fb", model.colour] } },
    ([column, row, , value]) => `${run.regions[row].name}, ${days[column]}: ${numberText(value)}`));
}

function showFindings(parent, fit) {
  const runs = [fit, ...fit.whatIfs];
  const names = [...new Set(runs.flatMap(one => one.findings.map(finding => finding.name)))];
  if (names.length === 0) return;
  parent.append(element("div", {}, heading(3, fit.whatIfs.length > 0 ? "Findings and what-ifs" : "Findings"),
    doubtOf(fit) && caution(doubtOf(fit)),
    table(["Finding", fit.whatIfs.length > 0 ? "Unchanged" : "Value", ...fit.whatIfs.map(whatIf => whatIf.name)],
      names.map(name => [name, ...runs.map(one => findingText(byName(one.findings, name)))]))));
}

function showParameters(parent, model, fit) {
  if (fit.parameters.length === 0) return;
  const rows = fit.parameters.map(({ name, values: [value, lower, upper], note }) => [
    name, numberText(value), lower === null ? "" : `${numberText(lower)} to ${numberText(upper)}`, byName(model.meanings, name)?.text ?? "", note,
  ]);
  const lacksIntervals = !isSimulation && rows.every(row => row[2] === "");
  parent.append(element("div", {}, heading(3, "Parameters"), table(["Parameter", "Value", "95% interval", "Meaning", "Note"], rows),
    lacksIntervals && lead("For intervals on parameters, choose uncertainty: bootstrap or mcmc.")));
}

function showTurningPoints(section, view) {
  const rows = run.models.flatMap(model => {
    const fit = run.fits[model.index][view.region];
    const note = doubtOf(fit) ? "doubtful: the data cannot pin down this model's parameters" : "";
    return fit.findings.filter(finding => "day" in finding)
      .map(finding => [element("span", { className: "model" }, swatch(model.colour), model.name), finding.name, findingText(finding), note]);
  });
  if (rows.length > 0 && run.models.length > 1) section.append(heading(3, "Turning points of all models"), table(["Model", "Finding", "Date", "Note"], rows));
}
