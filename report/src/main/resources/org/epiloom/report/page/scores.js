// Where each model does well: by horizon, by origin and by region, and whether its intervals are honest.
const MOST_REGIONS = 60;
const EXTREMES = 15;
// Lower need not be better for a metric with an ideal, such as coverage.
const isError = !run.metricsWithIdeal.includes(run.metric);
const measure = isError ? "Error" : "Score";

function showScores(section) {
  if (run.metric === "") return;
  const pair = element("div", { className: "pair" });
  section.append(heading(2, "Where the models do well"), pair);
  const horizons = comparable(run.byHorizon);
  figure(pair, `${measure} by horizon`, 340, width => frame(width, scoreLines(horizons, at => at),
    bottomAxis("value", `${run.period}s ahead`, { min: 1, max: Math.max(2, run.horizon), minInterval: 1 }), scoreAxis(horizons), at => `${at} ahead`), horizons.note);
  showCalibration(pair);
  if (run.byOrigin.length > 3) {
    const origins = comparable(run.byOrigin);
    const series = scoreLines(origins, at => at * DAY);
    figure(section, `${measure} by origin`, 300, width => frame(width, series, datesOf(width, series), scoreAxis(origins), timeText), origins.note);
  }
  if (run.regions.length > 1) showRegions(section);
}

// Pairwise skills and averages have different scales, which cancel in a ratio to one model.
function comparable(boards) {
  if (boards.every(board => board.scale === "metric")) return { boards, label: run.metricLabel };
  const reference = [byName(run.models, run.baseline), leader].find(model => boards.some(board => board.scores[model.index] > 0)) ?? leader;
  const ratios = ({ scores }) => scores.map(score => (score !== null && scores[reference.index] > 0 ? score / scores[reference.index] : null));
  return {
    boards: boards.map(board => ({ at: board.at, scores: ratios(board) })),
    label: "relative error",
    note: `The models forecast different targets, so each pair's ${run.metricLabel} is compared on the targets that both forecast. ${reference.name} is at 1.`,
  };
}

function scoreLines({ boards }, position) {
  return run.models.filter(model => boards.some(board => board.scores[model.index] !== null)).map(model => ({
    ...line(model.name, model.colour, boards.map(board => [position(board.at), board.scores[model.index]])),
    symbol: boards.length <= 15 ? "circle" : "none",
  }));
}

function scoreAxis({ boards, label }) {
  const values = boards.flatMap(board => board.scores).filter(value => value !== null);
  const spread = Math.min(...values) > 0 && Math.max(...values) > 15 * Math.min(...values);
  return sideAxis(spread ? "log" : "value", spread ? `${label}, log scale` : label);
}

function showCalibration(parent) {
  const models = run.models.filter(model => model.coverage.length > 0);
  if (models.length === 0) return;
  const series = [
    ...models.map(model => ({ ...line(model.name, model.colour, model.coverage.map(point => point.map(share => 100 * share))), symbol: "circle" })),
    { ...line(undefined, QUIET, [[0, 0], [100, 100]], { type: "dashed", width: 1 }), tooltip: { show: false } },
  ];
  const range = { min: 0, max: 100, interval: 20 };
  figure(parent, "Are the intervals honest?", 340,
    width => frame(width, series, bottomAxis("value", "% that should fall inside", range), sideAxis("value", "% that did", range), at => `${numberText(at)}% interval`),
    "A model below the diagonal is too sure of itself.");
}

function showRegions(section) {
  const baseline = byName(run.models, run.baseline).index;
  const models = run.models.filter(model => model.index !== baseline && run.regions.some(region => region.scores[model.index] !== null));
  const scored = run.regions.filter(region => region.scores[baseline] > 0);
  if (models.length === 0 || scored.length === 0) return;
  const relative = region => region.scores[leader.index] / region.scores[baseline];
  const ordered = scored.filter(region => region.scores[leader.index] !== null).sort((a, b) => relative(a) - relative(b));
  const thinned = ordered.length > MOST_REGIONS;
  const regions = thinned ? [...ordered.slice(0, EXTREMES), ...ordered.slice(-EXTREMES)] : scored;
  const which = thinned ? ` Of ${ordered.length} regions, these are the ${EXTREMES} at each end for ${leader.name}; breakdown.csv has all.` : "";
  const across = width => !thinned && regions.length > 12 && width / regions.length >= 13;
  const isSlanted = width => width / (across(width) ? regions : models).length < 100;
  // Slanted names take their room from the rows.
  const namesHeight = width => isSlanted(width) ? Math.min(100, 6 * Math.max(...(across(width) ? regions : models).map(item => item.name.length))) : 0;
  const option = width => {
    const cells = regions.flatMap((region, r) => models.flatMap((model, m) => {
      const ratio = region.scores[model.index] / region.scores[baseline];
      return ratio > 0 ? [[...(across(width) ? [r, m] : [m, r]), Math.max(-1, Math.min(1, Math.log2(ratio))), ratio, r, m]] : [];
    }));
    const [columns, rows] = (across(width) ? [regions, models] : [models, regions]).map(items => items.map(item => item.name));
    const map = heatMap({ names: columns, labels: { interval: 0, rotate: isSlanted(width) ? 60 : 0 } }, rows, cells,
      { min: -1, max: 1, text: [`twice the ${measure.toLowerCase()}`, "half"], inRange: { color: ["#5b9bd0", "#f7f7f7", "#e8934a"] } },
      ([, , , ratio, r, m]) => `${models[m].name} in ${regions[r].name}: ${ratio.toFixed(2)} times the baseline's ${run.metricLabel}`);
    map.yAxis.axisLabel.width = Math.max(110, width / 5);
    map.series[0].itemStyle = { borderColor: "#fff", borderWidth: 1 };
    map.series[0].label = { show: width / columns.length > 50, color: INK, fontSize: 11, formatter: cell => cell.value[3].toFixed(2) };
    return map;
  };
  figure(section, `Each region's ${run.metricLabel}, against the baseline`,
    width => 90 + namesHeight(width) + (across(width) ? 30 * models.length : (regions.length > MOST_REGIONS ? 14 : 22) * regions.length), option,
    `Blue is ${isError ? "better" : "lower"} than ${run.baseline}, and orange is ${isError ? "worse" : "higher"}.${which}`);
}
