// A fit's curves: each signal over its reports, and any series by name, with its groups and its what-ifs.
const MOST_SIGNALS = 12;
const CURVE_LABELS = new Map([
  ["Rt", "Reproduction number (Rt)"],
  ["conditional_log_likelihood", "Log-likelihood of each date's reports, given the earlier ones"],
  ["effective_particles", "Effective number of particles"],
]);
const CURVE_NOTES = new Map([
  ["Rt", "The epidemic grows while this is above 1."],
  ["conditional_log_likelihood", "A deep dip is a date whose reports the model did not expect."],
  ["effective_particles", "Where this falls to a handful, the filter rests on a few particles. More particles or more noise in the model help."],
]);

/** Ends the name of a signal's curve that has the reports' own scatter in its band. */
const REPORTED = "_reported";

const curveLabel = name => CURVE_LABELS.get(name) ?? name;

/** Splits I[old,done] into I and its levels. */
function stratumOf(name) {
  const [, base = name, levels] = /^(.+?)\[(.+)]$/.exec(name) ?? [];
  return { base, levels: levels?.split(",") ?? [] };
}

/** Returns the ways to show one series: in total, split by each axis, and for each stratum. */
function groupings(base, names) {
  const strata = names.map(name => ({ name, ...stratumOf(name) })).filter(one => one.base === base);
  const single = strata.filter(one => one.levels.length === 1);
  // A level's place in a name such as I[old,done] tells its axis.
  const axisOf = one => strata.find(other => other.levels.length > 1 && other.levels.includes(one.levels[0]))?.levels.indexOf(one.levels[0]) ?? -1;
  const axes = [...new Set(single.map(axisOf))].map(axis => single.filter(one => axisOf(one) === axis).slice(0, PALETTE.length)).filter(axis => axis.length > 1);
  const alone = one => ({ label: one.levels.join(", ") || "all together", title: curveLabel(one.name), series: [one.name] });
  const split = axis => {
    const label = axis.map(one => one.levels[0]).join(" | ");
    return { label, title: `${base}: ${label}`, series: axis.map(one => one.name) };
  };
  return [...strata.filter(one => one.levels.length === 0).map(alone), ...axes.map(split), ...strata.filter(one => one.levels.length > 0).map(alone)];
}

/** Adds pickers of a series and of its groups. `draw` is given a holder and the choice. */
function curvePicker(parent, id, fit, further, first, draw) {
  const names = fit.curves.map(curve => curve.name);
  const choices = [...[...new Set(names.map(name => stratumOf(name).base))].map(base => ({ name: base, groups: groupings(base, names) })), ...further];
  const holder = element("div", {});
  const second = element("span", {});
  const show = group => {
    holder.replaceChildren();
    draw(holder, group);
  };
  const choose = index => {
    const { groups } = choices[index];
    second.replaceChildren(groups.length > 1 ? picker(`${id}-group`, "Group", groups.map(group => group.label), 0, at => { show(groups[at]); drawCharts(); }) : "");
    show(groups[0]);
  };
  const chosen = Math.max(0, choices.findIndex(choice => choice.name === first));
  parent.append(element("div", { className: "controls" },
    picker(id, "Curve", choices.map(choice => curveLabel(choice.name)), chosen, index => { choose(index); drawCharts(); }),
    second, fit.omitted > 0 && lead(`${fit.omitted} more are in curves.csv.`)), holder);
  choose(chosen);
}

/** Draws named curves. Bands are drawn for up to three, and reports for a lone signal. */
function curveFigure(parent, title, unit, view, curves, { reports, note, threshold, height = 300, dashed = false } = {}) {
  if (curves.length === 0) return;
  const model = run.models[view.model];
  const colours = [model.colour, ...PALETTE.filter(colour => colour !== model.colour)];
  const banded = curves.length <= 3 ? curves.filter(curve => curve.edges.length > 0) : [];
  const series = curves.flatMap((curve, i) => [
    line(curve.name, colours[i % colours.length], dated(model.firstDay, curve.values), { type: dashed && i > 0 ? "dashed" : "solid" }),
    ...(banded.includes(curve) ? bands(colours[i % colours.length], model.firstDay, curve.edges, curve.bands, -Infinity, curves.length === 1) : []),
  ]);
  const observed = byName(run.reports[view.region], reports);
  if (observed) series.push(...reportDots(dated(run.reportsFrom, observed.values).filter(([time]) => time >= model.firstDay * DAY), run.origins.at(-1)));
  if (threshold) {
    series.push({ ...line(undefined, QUIET, dated(model.firstDay, curves[0].values.map(() => threshold)), { type: "dashed", width: 1 }), tooltip: { show: false } });
  }
  if (!isSimulation) series.push(marks([{ name: "origin", day: run.origins.at(-1), colour: QUIET }]));
  const subject = banded[0]?.ofReports || banded[0]?.name.endsWith(REPORTED) ? "each report" : "the curve, on each date,";
  const unbanded = banded.length === 0 && curves.some(curve => curve.edges.length > 0) && "These curves are uncertain. Their bands would hide each other, and are in bands.csv.";
  const notes = [note, unbanded, banded.length > 0 && bandMeaning(banded[0].edges, subject)].filter(text => text).join(" ");
  figure(parent, title, height, width => frame(width, series, datesOf(width, series), sideAxis("value", unit), timeText), notes);
}

const curvesNamed = (fit, names) => names.map(name => byName(fit.curves, name)).filter(curve => curve);

function showSignals(parent, view, fit) {
  const signals = curvesNamed(fit, run.reports[view.region].map(signal => signal.name));
  // The fan chart has shown all there is of a model that fits nothing.
  if (signals.length === 0 || (signals.length === 1 && signals[0].edges.length === 0 && fit.parameters.length === 0)) return;
  const panels = element("div", { className: signals.length > 4 ? "panels" : "pair" });
  parent.append(heading(3, "The model over its data"),
    lead(`Up to the origin the model had seen these reports, so a close fit there says nothing of how well it forecasts.${
      signals.length > MOST_SIGNALS ? ` The other ${signals.length - MOST_SIGNALS} signals are under Curve, below.` : ""}`), panels);
  for (const curve of signals.slice(0, MOST_SIGNALS)) {
    const scattered = byName(fit.curves, curve.name + REPORTED);
    const band = scattered?.edges.length > 0 ? { edges: scattered.edges, bands: scattered.bands, ofReports: true } : {};
    curveFigure(panels, `Model and reports: ${curve.name}`, "", view, [{ ...curve, ...band, name: "model" }], { reports: curve.name });
  }
}

/** Rt, the parameters that drift, and how a particle filter fared. */
function showPaths(parent, view, fit) {
  const isTracked = curve => curve.edges.length > 0 && (curve.name === "Rt" || byName(fit.parameters, curve.name));
  const paths = fit.curves.filter(curve => isTracked(curve) || (curve.name !== "Rt" && CURVE_LABELS.has(curve.name)));
  if (paths.length === 0) return;
  const panels = element("div", { className: "pair" });
  parent.append(heading(3, "What changes over time"), panels);
  for (const curve of paths.slice(0, MOST_SIGNALS)) {
    curveFigure(panels, curveLabel(curve.name), "", view, [{ ...curve, name: curve.edges.length > 0 ? curve.name : "filter" }],
      { note: CURVE_NOTES.get(curve.name), threshold: curve.name === "Rt" && 1 });
  }
}

function showCurves(parent, view, fit) {
  const { compartments = [] } = run.models[view.model];
  if (fit.curves.length < (isSimulation && fit.whatIfs.length === 0 ? 1 : 2)) return;
  const together = { title: "all compartments", series: compartments.slice(0, PALETTE.length) };
  const further = curvesNamed(fit, together.series).length > 1 ? [{ name: together.title, groups: [together] }] : [];
  const hasSignal = !compartments.includes(fit.curves[0].name);
  const first = isSimulation && hasSignal && fit.whatIfs.length === 0 ? fit.curves[0].name : further[0]?.name ?? fit.curves[1]?.name;
  parent.append(heading(3, "Curves"));
  curvePicker(parent, "series", fit, further, first, (holder, { title, series }) =>
    curveFigure(holder, `The model's own curve: ${title}`, "", view, curvesNamed(fit, series),
      { reports: series.length === 1 && series[0], note: CURVE_NOTES.get(series[0]), height: isSimulation ? 360 : 300 }));
}
