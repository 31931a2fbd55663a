// The fan chart of one region's reports and every model's forecast from one origin, and the chosen model's numbers.
const MOST_ROWS = 14;

function showForecasts(section, view) {
  const region = run.regions[view.region];
  const model = run.models[view.model];
  const origin = run.origins[view.origin];
  const isLast = view.origin === run.origins.length - 1;
  const fit = isLast ? run.fits[view.model][view.region] : undefined;
  const fans = run.models.map(one => run.fans[view.origin][one.index][view.region]);
  const [points = [], ...edges] = fans[view.model];
  const next = dayAfter(origin, 1);
  const end = dayAfter(origin, run.horizon + 1) * DAY;
  const start = Math.max(run.firstDay, dayAfter(origin, -Math.max(5 * run.horizon, run.periodDays === 1 ? 60 : 30))) * DAY;
  const from = view.whole ? run.firstDay * DAY : start;
  const to = view.whole ? Math.max(end, dayAfter(run.firstDay, region.reported.length) * DAY) : end;
  const shown = curve => curve.filter(([time]) => time >= from && time <= to)
    .map(([time, value, range]) => [time, view.log && !(value > 0) ? null : value, range]);
  const reported = shown(dated(run.firstDay, region.reported)).filter(point => point[1] !== null);
  const gapMeans = shown(dated(run.firstDay, region.gapMeans)).filter(point => point[1] !== null);
  const scale = valueAxis([...reported, ...gapMeans].map(point => point[1]), fans.flatMap(fan => fan[0] ?? []), edges[3] ?? points, edges[1] ?? [], view.log);

  const range = step => edges[0]?.[step] == null ? "" : ` (${numberText(edges[0][step])} to ${numberText(edges[1][step])})`;
  const median = one => line(one.name, one.colour,
    shown(dated(next, fans[one.index][0]).map((point, step) => [...point, one === model ? range(step) : ""])), { width: one === model ? 3.5 : 1.5 });
  const fitted = shown(dated(model.firstDay, byName(fit?.curves ?? [], run.target)?.values ?? [])).filter(([time]) => time <= origin * DAY);
  const turningPoints = (fit?.findings ?? []).filter(finding => "day" in finding).map(finding => ({ name: finding.label, day: finding.day, colour: model.colour }));
  const series = [
    ...reportDots(reported, origin),
    ...(gapMeans.length > 0 ? [{ ...dots("mean between totals", gapMeans), symbol: "rect", symbolSize: [7, 2] }] : []),
    ...run.models.filter(one => fans[one.index].length > 0).map(median),
    ...bands(model.colour, next, run.edges, edges, view.log ? scale.min : -Infinity, true),
    ...(fitted.some(point => point[1] !== null) ? [line("fit", model.colour, fitted, { type: "dashed", width: 1.5 })] : []),
    marks([{ name: "origin", day: origin, colour: QUIET }, ...turningPoints]),
  ];

  const place = run.regions.length > 1 || region.name !== "all" ? ` in ${region.name}` : "";
  const exception = run.knownAhead.length > 0 ? `, except ${run.knownAhead.join(", ")}, which the scenario marks as known ahead` : "";
  const drawn = [
    { name: `${model.name}'s ${intervalName(0)}`, values: edges.flat() },
    { name: `${model.name}'s fit`, values: fitted.map(point => point[1]) },
    ...run.models.map(one => ({ name: `${one.name}'s median`, values: fans[one.index][0] ?? [] })),
  ];
  const meaning = edges.flat().some(value => value !== null) ? bandMeaning(run.edges, "each report") : "";
  const key = points.length > 0
    ? `Lines are the models' medians; the thick line and the shading belong to ${model.name}. ${meaning} No model saw anything after the origin${exception}.`
    : `${model.name} made no forecast here.`;
  section.replaceChildren(heading(2, "Forecasts"));
  figure(section, `Forecast of ${run.target}${place} from ${dateText(origin)}`, width => width < 600 ? 440 : 400,
    width => frame(width, series, dateAxis(width, from, to), sideAxis(view.log ? "log" : "value", `${run.target}, by ${run.period}`, scale), timeText),
    [key, ...(gapMeans.length > 0 ? [`Dashes show the mean per ${run.period} between two totals, where no count was reported.`] : []), ...cutOff(drawn, scale, view.log)].join(" "));
  showNotes(section, view.origin, view);
  showNumbers(section, `${model.name}'s forecast${place} from ${dateText(origin)}`, region, next, fans[view.model]);
}

const highest = values => values.reduce((most, value) => Math.max(most, value ?? 0), 0);
const intervalName = lower => `${percent(run.edges[lower + 1] - run.edges[lower])} interval`;

/** Returns sentences on what the axis leaves out. */
function cutOff(drawn, scale, log) {
  const above = drawn.filter(one => highest(one.values) > scale.max).map(one => `${one.name} reaches ${numberText(highest(one.values))}`);
  const below = drawn.filter(one => one.values.some(value => value !== null && value < scale.min)).map(one => one.name);
  return [
    above.length > 0 && `The axis stops at ${numberText(scale.max)}, but ${above.join(", and ")}.${log ? "" : " The log axis shows more."}`,
    below.length > 0 && `The axis starts at ${numberText(scale.min)}, which cuts off ${below.join(", and ")}.`,
  ].filter(sentence => sentence);
}

function showNotes(parent, origin, view) {
  const note = run.notes[run.noteOfFit[origin][view.model][view.region]];
  const { name } = run.models[view.model];
  if (note) parent.append(caution(`Notes on ${isSimulation ? name : `the fit of ${name} at ${dateText(run.origins[origin])}`}: ${note}`));
}

/** A long forecast shows its first seven periods and then even steps, and unfolds to all of them on screen. */
function showNumbers(parent, title, region, firstDay, [points = [], ...edges]) {
  if (points.length === 0) return;
  const intervals = [2, 0].filter(lower => lower < edges.length);
  // Where all the reports are whole numbers, a forecast's small fractions mean nothing.
  const isWhole = region.reported.every(value => Number.isInteger(value ?? 0));
  const rounded = value => !isWhole || value === null ? value : (Math.abs(value) < 10 ? Math.round(10 * value) / 10 : Math.round(value)) || 0;
  const row = step => [
    dateText(dayAfter(firstDay, step)),
    numberText(rounded(points[step])),
    ...intervals.map(lower => edges[lower][step] === null ? "" : rangeText(rounded(edges[lower][step]), rounded(edges[lower + 1][step]))),
    numberText(region.reported[stepsBetween(run.firstDay, firstDay) + step]),
  ];
  const numbers = steps => table([{ day: "Date", week: "Week ending", month: "Month ending" }[run.period], "Median", ...intervals.map(intervalName), "Reported"], steps.map(row));
  const all = [...points.keys()];
  const holder = element("div", { className: "numbers" }, heading(3, title));
  parent.append(holder);
  if (all.length <= MOST_ROWS) {
    holder.append(numbers(all));
    return;
  }
  const stride = 7 * Math.ceil(all.length / 49);
  const some = all.filter(step => step < 7 || (step + 1) % stride === 0 || step === all.length - 1);
  const rest = element("details", { className: "screen" }, element("summary", {}, `All ${all.length} ${run.period}s`));
  rest.firstChild.addEventListener("click", () => rest.append(numbers(all)), { once: true });
  holder.append(numbers(some), lead(`These are ${some.length} of the ${all.length} ${run.period}s. forecasts.csv has them all.`), rest);
}

/**
 * The axis holds the reports, and up to ten times their peak the chosen model's likely values. Other forecasts that run
 * away leave the chart, so that the rest stays legible.
 */
function valueAxis(reported, medians, likely, upper, log) {
  const peak = highest(reported);
  const room = log || peak === 0 ? Infinity : Math.max(2 * peak, Math.min(highest(likely), 10 * peak));
  const top = Math.max(peak, Math.min(highest([...medians, ...upper]), room)) || 1;
  if (log) {
    const least = [...reported, ...medians].filter(value => value > 0).reduce((low, value) => Math.min(low, value), top);
    const max = 10 ** Math.ceil(Math.log10(top * 1.01));
    return { min: Math.max(10 ** Math.floor(Math.log10(least)), max / 1e7), max };
  }
  const interval = [1, 2, 5, 10].map(digit => digit * 10 ** Math.floor(Math.log10(top / 7))).find(step => step >= top / 7);
  return { interval, max: Math.ceil(top * 1.01 / interval) * interval, min: reported.some(value => value < 0) ? undefined : 0 };
}
