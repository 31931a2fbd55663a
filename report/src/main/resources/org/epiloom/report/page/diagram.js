// A compartment model's flow diagram. Each compartment stands one column after the first that feeds it.
const MOST_DRAWN = 30;

function placeCompartments(model) {
  const places = new Map();
  const heights = [];
  const put = (name, column) => {
    heights[column] = (heights[column] ?? 0) + 1;
    places.set(name, [column, heights[column] - 1]);
  };
  const leads = name => model.arrows.some(arrow => arrow.from === name);
  for (const root of model.compartments) {
    if (places.has(root)) continue;
    put(root, 0);
    for (const queue = [root]; queue.length > 0;) {
      const from = queue.shift();
      const fed = model.arrows.filter(arrow => arrow.from === from && arrow.to !== "").map(arrow => arrow.to);
      for (const name of fed.sort((a, b) => leads(b) - leads(a))) {
        if (!places.has(name)) {
          put(name, places.get(from)[0] + 1);
          queue.push(name);
        }
      }
    }
  }
  return { places, columns: heights.length, rows: Math.max(...heights) };
}

function showDiagram(parent, model) {
  if (model.compartments.length > MOST_DRAWN) return;
  const { places, columns, rows } = placeCompartments(model);
  const nodes = model.compartments.map(name => ({ name: chartName(name), value: places.get(name), symbolSize: [Math.max(30, 14 + 8 * name.length), 30] }));
  const outside = (name, rise) => {
    const [x, y] = places.get(name);
    return nodes.push({ name: `outside ${nodes.length}`, value: [x + 0.12 * rise, y + 0.6 * rise], symbolSize: 1, label: { show: false } }) - 1;
  };
  const links = model.arrows.map(({ name, from, to }) => {
    const [a, b] = [places.get(from), places.get(to)];
    const curved = a && b && (b[0] < a[0] || b[0] > a[0] + 1 || Math.abs(b[1] - a[1]) > 1);
    return {
      source: a ? model.compartments.indexOf(from) : outside(to, -1),
      target: b ? model.compartments.indexOf(to) : outside(from, 1),
      label: { show: true, color: QUIET, fontSize: 11, formatter: () => name },
      lineStyle: { curveness: curved ? -0.5 / Math.max(1, Math.abs(b[0] - a[0])) : 0 },
    };
  });
  const hidden = (max, margin) => ({ type: "value", show: false, min: -margin, max: max + margin });
  const canvas = figure(parent, "Flows", 60 + 80 * rows, () => ({
    grid: { left: 10, right: 10, top: 0, bottom: 0 },
    xAxis: hidden(columns - 1, 0.3),
    yAxis: { ...hidden(rows - 1, 0.75), inverse: true },
    series: [{
      type: "graph", coordinateSystem: "cartesian2d", silent: true, data: nodes, links, symbol: "roundRect",
      itemStyle: { color: "#fff", borderColor: model.colour, borderWidth: 2 }, label: { show: true, color: INK, fontWeight: 600, formatter: node => node.name },
      edgeSymbol: ["none", "arrow"], edgeSymbolSize: 9, lineStyle: { color: QUIET, opacity: 1 },
    }],
  }));
  // Any narrower, and the boxes would cover the flows' names, so on a phone the diagram scrolls.
  canvas.style.minWidth = `${Math.min(700, 115 * columns)}px`;
}
