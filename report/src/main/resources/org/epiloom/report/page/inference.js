// What the data says of the parameters: posteriors beside their priors, traces, pairs that trade off, and profiles.
const WORST_R_HAT = 1.01;
// Half the 95% quantile of chi-squared with one degree of freedom.
const PROFILE_CUT = -1.92;

/** Returns how many digits it takes to tell apart the values in a range. */
const digitsFor = (min, max) => Math.min(12, Math.max(3, 2 + Math.ceil(Math.log10(Math.max(Math.abs(min), Math.abs(max)) / (max - min)))));

function rangeAxis(make, name, min, max) {
  const digits = digitsFor(min, max);
  const formatter = value => digits <= 3 ? shortNumber(value) : numberText(value, digits);
  return make("value", name, { min, max, splitNumber: 3, axisLabel: { color: QUIET, hideOverlap: true, showMinLabel: false, showMaxLabel: false, formatter } });
}

/** Draws come as thousandths of their range. */
const drawsOf = ({ least, most }, draws) => draws.map(share => share === null ? null : least + share / 1000 * (most - least));

function panelsUnder(parent, title, explanation) {
  const panels = element("div", { className: "panels" });
  parent.append(...(title ? [heading(3, title)] : []), lead(explanation), panels);
  return panels;
}

function showInference(parent, model, fit) {
  if (fit.posteriors.length > 0) {
    const rest = fit.omittedPosteriors > 0 ? ` draws.csv has ${fit.omittedPosteriors} more.` : "";
    const panels = isSimulation
      ? panelsUnder(parent, "The values that were drawn", `There is no data, so the draws (shaded) follow the priors (dashed).${rest}`)
      : panelsUnder(parent, "What the data taught", "The prior (dashed) is what was believed before the data, and the posterior (shaded) is what is believed after it."
        + ` Where the two are alike, the data said little.${rest}`);
    fit.posteriors.forEach(posterior => showPosterior(panels, model, posterior));
    if (!isSimulation) {
      showTraces(parent, fit);
      showPairs(parent, model, fit);
    }
  }
  if (fit.profiles.length > 0) {
    const panels = panelsUnder(parent, "Profile likelihoods", "Each curve is the best fit that can be reached while one quantity is held at a value."
      + " If it stays above the dashed line on one side, the data sets no limit there.");
    fit.profiles.filter(profile => profile.points.length > 1).forEach(profile => showProfile(panels, model, profile));
  }
}

function showPosterior(parent, model, { label, from, to, shares, prior, interval, priorInterval }) {
  const density = masses => masses.map((mass, bin) => [from + (bin + 0.5) * (to - from) / masses.length, mass * masses.length / (to - from)]);
  const name = isSimulation ? "draws" : "posterior";
  const series = [
    { ...line(name, model.colour, density(shares), { width: 1 }), step: "middle", areaStyle: { opacity: 0.3 } },
    ...(prior ? [line("prior", QUIET, density(prior), { type: "dashed" })] : []),
  ];
  const hidden = sideAxis("value", "", { axisLabel: { show: false }, splitLine: { show: false } });
  figure(parent, `${isSimulation ? "Draws" : "Posterior"}: ${label}`, 180,
    width => ({ ...frame(width, series, rangeAxis(bottomAxis, "", from, to), hidden, at => numberText(at, digitsFor(from, to))), grid: { left: 16, right: 16, top: 8, bottom: 50 } }),
    `95% of the ${name}: ${interval.map(end => numberText(end, digitsFor(from, to))).join(" to ")}.${prior ? ` Of the prior: ${rangeText(...priorInterval)}.` : ""}`);
}

function showTraces(parent, fit) {
  const disagree = fit.posteriors.filter(posterior => posterior.rHat > WORST_R_HAT).map(posterior => posterior.label);
  const holder = element("details", { id: "traces", open: disagree.length > 0 }, element("summary", {}, "Traces of the chains"));
  parent.append(heading(3, "Did the sampler converge?"));
  if (disagree.length > 0) {
    parent.append(caution(`The chains do not fully agree on ${disagree.join(", ")} (R-hat above ${WORST_R_HAT}), so the intervals may be off. More warm-up and more draws help.`));
  } else if (fit.posteriors.some(posterior => posterior.rHat !== null)) {
    parent.append(lead(`The chains agree: no R-hat is above ${WORST_R_HAT}.`));
  }
  if (byName(fit.findings, "divergences")?.values?.[0] > 0) {
    parent.append(caution(`${byName(fit.findings, "divergences").text} of the sampler's steps diverged, so it may have missed part of the posterior.`));
  }
  parent.append(holder);
  const panels = panelsUnder(holder, "", "Each colour is a chain, thinned for the page. Chains that have converged overlap, and none drifts.");
  for (const posterior of fit.posteriors) {
    const series = posterior.chains.map((chain, i) => line(`chain ${i + 1}`, PALETTE[i],
      drawsOf(posterior, chain.draws).map((draw, step) => [1 + Math.floor(step * chain.length / chain.draws.length), draw]), { width: 1, opacity: 0.7 }));
    const notes = [
      posterior.rHat !== null && `R-hat ${posterior.rHat.toFixed(3)}.`,
      posterior.chainCount > series.length && `These are ${series.length} of ${posterior.chainCount} chains.`,
    ];
    figure(panels, `Trace: ${posterior.label}`, 170, width => ({
      ...frame(width, series, bottomAxis("value", "draw", { max: Math.max(...posterior.chains.map(chain => chain.length)) }), rangeAxis(sideAxis, "", posterior.least, posterior.most), at => `draw ${at}`),
      legend: { show: false }, grid: { left: 56, right: 16, top: 8, bottom: 42 },
    }), notes.filter(text => text).join(" "));
  }
}

function showPairs(parent, model, fit) {
  if (fit.pairs.length === 0) return;
  const panels = panelsUnder(parent, "Parameters that trade off",
    "Each dot is a draw. A thin cloud means that the data fixes a combination of the two better than either alone. The strongest pairs come first.");
  for (const { axes: [x, y], correlation } of fit.pairs) {
    const heights = drawsOf(y, y.draws);
    const cloud = { ...dots(undefined, drawsOf(x, x.draws).map((draw, i) => [draw, heights[i]])), color: model.colour, silent: true, itemStyle: { opacity: 0.5 } };
    figure(panels, `${y.name} against ${x.name}`, 240, () => ({
      series: [cloud], xAxis: rangeAxis(bottomAxis, x.name, x.least, x.most), yAxis: rangeAxis(sideAxis, y.name, y.least, y.most),
      grid: { left: 56, right: 16, top: 30, bottom: 42 },
    }), `Rank correlation ${correlation.toFixed(2)}.`);
  }
}

function showProfile(parent, model, { label, points }) {
  const [from, to] = [points[0].at, points.at(-1).at];
  const series = [
    { ...line("log-likelihood", model.colour, points.map(point => [point.at, point.height])), symbol: "circle" },
    { ...line("95% limit", QUIET, [[from, PROFILE_CUT], [to, PROFILE_CUT]], { type: "dashed", width: 1 }), tooltip: { show: false } },
  ];
  figure(parent, `Profile: ${label}`, 220, width => ({
    ...frame(width, series, rangeAxis(bottomAxis, "", from, to), sideAxis("value", "", { min: -6, max: 0 }), numberText),
    grid: { left: 36, right: 16, top: 12, bottom: 50 },
  }), "Values above the dashed line are in the 95% interval.");
}
