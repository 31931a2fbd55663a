// Charts: their frame, their axes and marks, and saving them.
const charts = new Set();
const FONT = "system-ui, Arial, sans-serif";

/** ECharts keeps names as the keys of plain objects, where one such as __proto__ would break it. */
const chartName = name => name in Object.prototype ? `${name}\u200b` : name;

/** Adds a figure and returns its canvas. `option` is given the width, so that a chart can be laid out afresh for a phone or for paper. */
function figure(parent, title, height, option, note) {
  const canvas = element("div", { className: "chart" });
  canvas.setAttribute("role", "img");
  canvas.setAttribute("aria-label", title);
  const save = kind => element("button", { onclick: () => saveFigure(chart, kind), title: `Save as ${kind}` }, kind);
  parent.append(element("figure", {}, element("figcaption", {}, element("span", {}, title), save("SVG"), save("PNG")), canvas, note && lead(note)));
  const chart = { canvas, title, note, height, option, width: 0 };
  charts.add(chart);
  return canvas;
}

function fullOption(chart) {
  return { animation: false, useUTC: true, backgroundColor: "#fff", textStyle: { fontFamily: FONT }, ...chart.option(chart.width) };
}

/** Draws new charts and those whose width has changed, and frees those that have left the page. */
function drawCharts() {
  for (const chart of charts) {
    if (!chart.canvas.isConnected) {
      chart.instance?.dispose();
      charts.delete(chart);
    } else if (chart.canvas.clientWidth > 0 && chart.width !== chart.canvas.clientWidth) {
      chart.width = chart.canvas.clientWidth;
      chart.size = { width: chart.width, height: typeof chart.height === "function" ? chart.height(chart.width) : chart.height };
      chart.instance?.dispose();
      chart.instance = echarts.init(chart.canvas, null, { renderer: "svg", ...chart.size });
      chart.instance.setOption(fullOption(chart));
    }
  }
}

/** Draws a copy of a chart that can stand alone: above it are its title, where it comes from, and its note. */
function captioned(chart, renderer) {
  const source = `${document.title}: ${chart.canvas.closest("section").querySelector("h2").textContent}`;
  const lines = [[chart.title, 16, INK], [source, 12, QUIET], [chart.note, 12, QUIET]].filter(([text]) => text);
  let y = 8;
  const captions = lines.map(([text, fontSize, fill]) => {
    const style = { text, fill, fontSize, fontFamily: FONT, lineHeight: 1.4 * fontSize, width: chart.width - 24, overflow: "break" };
    const caption = new echarts.graphic.Text({ x: 12, y, style });
    y += Math.ceil(caption.getBoundingRect().height) + 2;
    return caption;
  });
  const option = chart.instance.getOption();
  option.grid[0].top += y;
  const copy = echarts.init(element("div", {}), null, { renderer, devicePixelRatio: 2, width: chart.width, height: chart.size.height + y });
  copy.setOption(option);
  captions.forEach(caption => copy.getZr().add(caption));
  copy.getZr().refreshImmediately();
  return copy;
}

function saveFigure(chart, kind) {
  const copy = captioned(chart, kind === "SVG" ? "svg" : "canvas");
  const href = kind === "SVG"
    ? `data:image/svg+xml;charset=utf-8,${encodeURIComponent(new XMLSerializer().serializeToString(copy.getDom().querySelector("svg")))}`
    : copy.getDataURL({ pixelRatio: 2 });
  copy.dispose();
  element("a", { href, download: `${chart.title.replace(/[^\p{L}\p{N}]+/gu, "-").slice(0, 80)}.${kind.toLowerCase()}` }).click();
}

function shortNumber(value) {
  const size = Math.abs(value);
  return size >= 1e3 && size < 1e12 ? value.toLocaleString("en-US", { notation: "compact", maximumSignificantDigits: 3 }) : numberText(value);
}

function axis(type, name, more) {
  return {
    type, name, nameTextStyle: { color: QUIET },
    axisLine: { onZero: false, lineStyle: { color: "#b9c2cc" } },
    axisLabel: { color: QUIET, hideOverlap: true, formatter: shortNumber },
    splitLine: { lineStyle: { color: "#edf0f3" } },
    ...more,
  };
}

const bottomAxis = (type, name, more) => axis(type, name, { nameLocation: "middle", nameGap: 26, ...more });
const sideAxis = (type, name, more) => axis(type, name, { nameTextStyle: { color: QUIET, align: "left" }, axisLine: { show: false }, axisTick: { show: false }, ...more });

/** Dates at even steps, with the year beneath where it changes. ECharts' own time axis crowds them at a month's end. */
function dateAxis(width, min, max) {
  if (isMonthly) return monthAxis(width, min, max);
  const least = (max - min) / DAY / Math.min(10, Math.floor(width / 70));
  const days = [1, 2, 7, 14, 28, 56, 91, 182].find(step => step >= Math.max(least, run.periodDays)) ?? 365 * Math.ceil(least / 365);
  const interval = days * DAY;
  const formatter = time => {
    if ((time - min) % interval !== 0) return "";
    const [, day, month, year] = new Date(time).toUTCString().split(" ");
    const opensYear = time === min || new Date(time - interval).getUTCFullYear() !== Number(year);
    return `${Number(day)} ${month}${opensYear ? `\n${year}` : ""}`;
  };
  return bottomAxis("value", "", { min, max, interval, splitLine: { show: false }, axisLabel: { color: QUIET, lineHeight: 14, formatter } });
}

/** Months differ in length, so a tick lies within a day or two of the end of the month that it names. */
function monthAxis(width, min, max) {
  const least = (max - min) / DAY / MONTH_DAYS / Math.min(10, Math.floor(width / 70));
  const interval = ([1, 2, 3, 6].find(step => step >= least) ?? 12 * Math.ceil(least / 12)) * MONTH_DAYS * DAY;
  const formatter = time => Math.abs((time - min) / interval - Math.round((time - min) / interval)) * interval > 3 * DAY
    ? ""
    : new Date(time - 15 * DAY).toUTCString().split(" ").slice(2, 4).join("\n");
  return bottomAxis("value", "", { min, max, interval, splitLine: { show: false }, axisLabel: { color: QUIET, lineHeight: 14, formatter } });
}

/** A date axis that holds all the points of some series. */
function datesOf(width, series) {
  const times = series.flatMap(one => one.data).map(point => point[0]);
  return dateAxis(width, times.reduce((a, b) => Math.min(a, b), Infinity), times.reduce((a, b) => Math.max(a, b), -Infinity));
}

/** The frame of a chart of lines, with room below for as many rows of legend as the names need. */
function frame(width, series, xAxis, yAxis, xText) {
  const names = [...new Set(series.filter(one => one.name).map(one => one.name))];
  const rows = Math.min(5, Math.ceil(names.reduce((sum, name) => sum + 46 + 6.6 * name.length, 0) / (width - 50)));
  const strokes = { solid: "path://M0 0h20v3h-20z", dashed: "path://M0 0h8v3h-8zM12 0h8v3h-8z" };
  const entry = name => {
    const style = byName(series, name).lineStyle;
    return style ? { name, icon: strokes[style.type ?? "solid"] } : { name };
  };
  const tip = points => element("div", {}, element("b", {}, xText(points[0].value[0])),
    points.filter(point => point.value[1] !== null).map(point =>
      element("div", {}, swatch(point.color), `${point.seriesName}: ${numberText(point.value[1])}${point.value[2] ?? ""}`)));
  return {
    series, yAxis,
    xAxis: { splitNumber: width < 600 ? 3 : 6, ...xAxis },
    grid: { left: 52, right: 24, top: 34, bottom: 48 + 23 * rows },
    legend: { data: names.map(entry), type: names.length > 16 ? "scroll" : "plain", bottom: 0, itemWidth: 20, itemHeight: 9, textStyle: { color: INK } },
    tooltip: { trigger: "axis", confine: true, formatter: tip },
  };
}

function line(name, colour, data, style) {
  const lone = data.filter(point => point[1] !== null).length === 1;
  return { type: "line", name: chartName(name), data, color: colour, symbol: lone ? "circle" : "none", lineStyle: { width: 2, ...style }, z: 4 };
}

/** A shaded band between two dated curves. It is a polygon, since stacked areas go wrong on a log axis. */
function band(name, colour, opacity, lower, upper, floor) {
  const known = points => points.filter(point => point[1] !== null).map(([time, value]) => [time, Math.max(value, floor)]);
  const outline = [...known(lower), ...known(upper).reverse()];
  return {
    type: "custom", name, clip: true, silent: true, z: 1, tooltip: { show: false }, data: outline, itemStyle: { color: colour, opacity },
    renderItem: (item, api) => item.dataIndexInside === 0
      ? { type: "polygon", shape: { points: outline.map(point => api.coord(point)) }, style: { fill: colour, opacity } }
      : null,
  };
}

/** The bands of a curve, from its edges as lower, upper, lower, upper. */
function bands(colour, firstDay, edges, curves, floor, named) {
  return [0, 2].filter(i => i < curves.length && curves[i].some(value => value !== null)).map(i =>
    band(named ? `${percent(edges[i + 1] - edges[i])} interval` : undefined, colour, i === 0 ? 0.16 : 0.3,
      dated(firstDay, curves[i]), dated(firstDay, curves[i + 1]), floor));
}

/** Says what the bands with these edges mean, of "each report" or "the curve". */
function bandMeaning(edges, subject) {
  const chance = lower => percent(edges[lower + 1] - edges[lower]);
  if (edges.length === 0) return "";
  return edges.length === 2
    ? `The model gives ${subject} a ${chance(0)} chance of lying in the band.`
    : `The model gives ${subject} a ${chance(2)} chance of lying in the darker band, and ${chance(0)} in the whole band.`;
}

function dots(name, data, hollow) {
  return { type: "scatter", name, data, z: 6, symbolSize: data.length > 200 ? 3 : 6, color: INK, symbol: hollow ? "emptyCircle" : "circle", itemStyle: { opacity: 0.85 } };
}

/** Reports as dots, which are hollow after the origin. */
function reportDots(points, origin) {
  const known = points.filter(point => point[1] !== null);
  return [false, true].map(later => dots(later ? "reported later" : "reported", known.filter(([time]) => time > origin * DAY === later), later))
    .filter(one => one.data.length > 0);
}

/** Upright lines on some days, each with its label. */
function marks(days) {
  const data = days.map(({ name, day, colour }) => ({
    xAxis: day * DAY, lineStyle: { color: colour, type: "dotted" },
    label: { formatter: () => name, color: colour, position: "insideEndTop" },
  }));
  return { type: "line", data: [], markLine: { symbol: "none", silent: true, data } };
}

const timeText = time => dateText(time / DAY);

function heatMap(columns, rows, cells, scale, describe) {
  const labels = (data, more) => ({
    type: "category", data: data.map(chartName), axisTick: { show: false }, axisLine: { show: false },
    axisLabel: { color: INK, fontSize: 11, width: 110, overflow: "truncate", ...more },
  });
  return {
    grid: { left: 20, right: 12, top: 8, bottom: 44, containLabel: true },
    xAxis: labels(columns.names, columns.labels),
    yAxis: { ...labels(rows, { interval: 0 }), inverse: true },
    visualMap: { orient: "horizontal", left: "center", bottom: 0, itemWidth: 12, hoverLink: false, dimension: 2, ...scale },
    tooltip: { confine: true, formatter: cell => element("div", {}, describe(cell.value)) },
    series: [{ type: "heatmap", data: cells, progressive: 0 }],
  };
}
