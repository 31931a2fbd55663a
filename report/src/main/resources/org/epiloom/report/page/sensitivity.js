// Which parameters drive each outcome of a simulation: a tornado chart of partial rank correlations.
const [RAISES, LOWERS] = [PALETTE[1], PALETTE[0]];

function showSensitivity(section, view) {
  const fit = run.fits[view.model][view.region];
  section.replaceChildren();
  if (fit.sensitivities.length === 0) return;
  const holder = element("div", {});
  const show = index => {
    holder.replaceChildren();
    showTornado(holder, fit.sensitivities[index]);
  };
  section.append(heading(2, `What drives the outcomes of ${run.models[view.model].name}${placeOf(view)}`),
    element("div", { className: "controls" },
      picker("sensitive", "Outcome", fit.sensitivities.map(one => one.label), 0, index => { show(index); drawCharts(); })),
    holder, lead("sensitivity.csv has every outcome and parameter."));
  show(0);
}

function showTornado(parent, { label, draws, coefficients }) {
  const bars = coefficients.map(({ values: [value] }) => ({ value, itemStyle: { color: value > 0 ? RAISES : LOWERS } }));
  const whiskers = {
    type: "custom", silent: true, z: 5, data: coefficients.map(({ values: [, lower, upper] }, row) => [lower, row, upper]),
    encode: { x: [0, 2], y: 1 },
    renderItem: (item, api) => {
      const [[x1, y1], [x2, y2]] = [0, 2].map(end => api.coord([api.value(end), api.value(1)]));
      return { type: "line", shape: { x1, y1, x2, y2 }, style: { stroke: INK, lineWidth: 1.5 } };
    },
  };
  const tip = ({ dataIndex }) => {
    const { name, values: [value, lower, upper] } = coefficients[dataIndex];
    return element("div", {}, `${name}: ${numberText(value)} (${rangeText(lower, upper)})`);
  };
  figure(parent, `${label}: sensitivity to each parameter`, 60 + 32 * coefficients.length, width => ({
    grid: { left: 12, right: 24, top: 8, bottom: 28, containLabel: true },
    xAxis: bottomAxis("value", "partial rank correlation", { min: -1, max: 1, interval: 0.5 }),
    yAxis: {
      type: "category", inverse: true, data: coefficients.map(one => chartName(one.name)), axisTick: { show: false },
      axisLabel: { color: INK, interval: 0, width: width / 3, overflow: "truncate" },
    },
    tooltip: { confine: true, formatter: tip },
    series: [{ type: "bar", data: bars, barWidth: 18 }, whiskers],
  }), "A bar to the right means that the outcome rises with the parameter, and one to the left that it falls."
    + ` Its length says how steadily, and not by how much. The thin lines are 95% intervals, from ${numberText(draws)} draws.`);
}
