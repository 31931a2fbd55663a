// What each what-if does to one model in one region: its curve, each sweep as a curve of its own, and its findings.
const MOST_COLUMNS = 4;
const MOST_EFFECTS = 6;

function showWhatIfs(section, view) {
  const model = run.models[view.model];
  const fit = run.fits[view.model][view.region];
  section.replaceChildren();
  if (fit.whatIfs.length === 0) return;
  section.append(heading(2, `What-ifs in ${model.name}${placeOf(view)}`));
  if (doubtOf(fit)) section.append(caution(doubtOf(fit)));
  const sweeps = [...new Set(fit.whatIfs.map(whatIf => whatIf.sweep))].filter(name => name !== undefined);
  sweeps.forEach((name, index) => showSweep(section, `effect-${index}`, model, fit, fit.whatIfs.filter(whatIf => whatIf.sweep === name)));
  if (fit.curves.length > 0) {
    const first = model.compartments?.includes(fit.curves[0].name) ? "infections" : fit.curves[0].name;
    curvePicker(section, "changed", fit, [], first, (holder, { series }) => {
      const panels = element("div", { className: "pair" });
      holder.append(panels);
      curvesNamed(fit, series).forEach(curve => showChanged(panels, view, fit, curve));
    });
  }
  showEffects(section, fit);
}

function showChanged(parent, view, fit, curve) {
  const changed = fit.whatIfs.filter(whatIf => byName(whatIf.curves, curve.name)).map(whatIf => ({ ...byName(whatIf.curves, curve.name), name: whatIf.name }));
  const some = changed.length < fit.whatIfs.length && `These are ${changed.length} of the what-ifs. curves.csv has them all.`;
  curveFigure(parent, `With and without the what-ifs: ${curveLabel(curve.name)}`, "", view, [{ ...curve, name: "unchanged" }, ...changed],
    { dashed: true, height: 360, note: [some, doubtOf(fit)].filter(text => text).join(" ") });
}

/** Returns the findings of some runs, each once: what is averted first, and what the unchanged run has too last. */
function effectsOf(fit, runs) {
  const all = runs.flatMap(one => one.findings);
  const order = ({ name }) => name === `${run.target}_averted` ? 0 : name.includes("[") ? 4 : name.endsWith("_averted") ? 1 : byName(fit.findings, name) ? 3 : 2;
  return [...new Set(all.map(finding => finding.name))].map(name => byName(all, name)).sort((a, b) => order(a) - order(b));
}

function showSweep(parent, id, model, fit, whatIfs) {
  const effects = effectsOf(fit, whatIfs).filter(finding => finding.values);
  if (whatIfs.length < 2 || effects.length === 0) return;
  const { sweep, swept } = whatIfs[0];
  const ordered = [...whatIfs].sort((a, b) => a.at - b.at);
  const holder = element("div", {});
  const show = ({ name, label }) => {
    const [middle, lower, upper] = [0, 1, 2].map(part => ordered.map(whatIf => [whatIf.at, byName(whatIf.findings, name)?.values?.[part] ?? null]));
    const hasBand = lower.some(point => point[1] !== null);
    const series = [
      { ...line(label, model.colour, middle), symbol: ordered.length <= 30 ? "circle" : "none", symbolSize: 7 },
      ...(hasBand ? [band("95% interval", model.colour, 0.16, lower, upper, -Infinity)] : []),
    ];
    holder.replaceChildren();
    figure(holder, `${sweep}: ${label}, by ${swept}`, 320,
      width => frame(width, series, bottomAxis("value", swept, { scale: true }), sideAxis("value", name === "peak_shift_days" ? "days" : ""), at => `${swept}: ${numberText(at)}`),
      `The model was run at ${ordered.length} values, and straight lines join them.${hasBand ? " The band is the 95% interval at each." : ""}`);
  };
  parent.append(element("div", { className: "controls" },
    picker(id, "Outcome", effects.map(effect => effect.label), 0, index => { show(effects[index]); drawCharts(); })), holder);
  show(effects[0]);
}

/** A few what-ifs are columns beside the unchanged run, and many are rows. */
function showEffects(parent, fit) {
  const runs = [{ ...fit, name: "Unchanged", change: "" }, ...fit.whatIfs];
  const effects = effectsOf(fit, fit.whatIfs);
  const cell = (one, effect) => byName(one.findings, effect.name)?.text ?? "";
  const isFew = fit.whatIfs.length <= MOST_COLUMNS;
  const first = effects.slice(0, MOST_EFFECTS);
  parent.append(heading(3, "What each one changes and averts"), isFew
    ? table(["Finding", ...runs.map(one => one.name)], [["Change", ...runs.map(one => one.change)], ...effects.map(effect => [effect.label, ...runs.map(one => cell(one, effect))])])
    : table(["What-if", "Change", ...first.map(effect => effect.label)],
      runs.map(one => [one.name, one.change, ...first.map(effect => cell(one, effect))]).filter(row => row.slice(1).some(text => text))));
  const isCut = fit.omittedWhatIfs > 0 || (!isFew && effects.length > first.length);
  parent.append(lead(`Counts are totals over the whole curve. A negative number averted is an increase.${intervalNote(runs)}${isCut ? " findings.csv has more." : ""}`));
}
