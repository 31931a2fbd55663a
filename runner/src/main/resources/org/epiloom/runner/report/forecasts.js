// The fan chart: one region's reports, and every model's forecast from one origin.
function showForecasts(section, view) {
  const region = run.regions[view.region];
  const model = run.models[view.model];
  const origin = run.origins[view.origin];
  const isLast = view.origin === run.origins.length - 1;
  const fit = isLast ? run.fits[view.model][view.region] : undefined;
  const fans = run.models.map(one => run.fans[view.origin][one.index][view.region]);
  const [points = [], ...edges] = fans[view.model];
  const next = origin + run.periodDays;
  const end = (origin + (run.horizon + 1) * run.periodDays) * DAY;
  const start = Math.max(run.firstDay, origin - Math.max(5 * run.horizon, run.periodDays === 1 ? 60 : 30) * run.periodDays) * DAY;
  const from = view.whole ? run.firstDay * DAY : start;
  const shown = curve => curve.filter(([time]) => time >= from && (view.whole || time <= end))
    .map(([time, value, range]) => [time, view.log && !(value > 0) ? null : value, range]);
  const reported = shown(dated(run.firstDay, region.reported)).filter(point => point[1] !== null);
  const scale = valueAxis(reported.map(point => point[1]), fans.flatMap(fan => fan[0] ?? []), edges[1] ?? [], view.log);

  const dots = (name, later) => ({
    type: "scatter", name, z: 6, symbolSize: reported.length > 200 ? 3 : 6, color: INK,
    symbol: later ? "emptyCircle" : "circle", itemStyle: { opacity: 0.85 },
    data: reported.filter(([time]) => time > origin * DAY === later),
  });
  const range = step => edges[0]?.[step] == null ? "" : ` (${numberText(edges[0][step])} to ${numberText(edges[1][step])})`;
  const median = one => line(one.name, one.colour,
    shown(dated(next, fans[one.index][0]).map((point, step) => [...point, one === model ? range(step) : ""])), { width: one === model ? 3.5 : 1.5 });
  const fitted = shown(dated(model.firstDay, byName(fit?.curves ?? [], run.target)?.values ?? [])).filter(([time]) => time <= origin * DAY);
  const turningPoints = (fit?.findings ?? []).filter(finding => "day" in finding).map(finding => ({ ...finding, colour: model.colour }));
  const series = [
    ...[dots("reported", false), dots("reported later", true)].filter(one => one.data.length > 0),
    ...run.models.filter(one => fans[one.index].length > 0).map(median),
    ...bands(model.colour, next, run.edges, edges, view.log ? scale.min : -Infinity, true),
    ...(fitted.some(point => point[1] !== null) ? [line("fit", model.colour, fitted, { type: "dashed", width: 1.5 })] : []),
    marks([{ name: "origin", day: origin, colour: QUIET }, ...turningPoints]),
  ];

  const place = run.regions.length > 1 || region.name !== "all" ? ` in ${region.name}` : "";
  const exception = run.knownAhead.length > 0 ? `, except ${run.knownAhead.join(", ")}, which the scenario marks as known ahead` : "";
  const time = bottomAxis("time", "", view.whole ? { min: from } : { min: from, max: end });
  section.replaceChildren(heading(2, "Forecasts"));
  figure(section, `Forecast of ${run.target}${place} from ${dateText(origin)}`, width => width < 600 ? 420 : 400,
    width => frame(width, series, time, sideAxis(view.log ? "log" : "value", `${run.target}, by ${periodName}`, scale), timeText),
    points.length > 0
      ? `Lines are the models' medians; the thick line and the shading belong to ${model.name}. No model saw anything after the origin${exception}.`
      : `${model.name} made no forecast here. fits.csv says why.`);
}

/** The axis holds the reports, but a forecast that runs away may leave the chart, so that the rest stays legible. */
function valueAxis(reported, medians, upper, log) {
  const highest = values => values.reduce((most, value) => Math.max(most, value ?? 0), 0);
  const top = Math.max(highest(reported), Math.min(highest([...medians, ...upper]), log ? Infinity : 2 * highest(reported))) || 1;
  if (log) {
    const least = [...reported, ...medians].filter(value => value > 0).reduce((low, value) => Math.min(low, value), top);
    const max = 10 ** Math.ceil(Math.log10(top * 1.01));
    return { min: Math.max(10 ** Math.floor(Math.log10(least)), max / 1e7), max };
  }
  const interval = [1, 2, 5, 10].map(digit => digit * 10 ** Math.floor(Math.log10(top / 7))).find(step => step >= top / 7);
  return { interval, max: Math.ceil(top * 1.01 / interval) * interval, min: reported.some(value => value < 0) ? undefined : 0 };
}
