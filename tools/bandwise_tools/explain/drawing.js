// Draws a labeling: chords in a ring, or arcs over a line.

const WIDTH = 600;
// Weights that are equal on paper may differ in their last bits.
const SAME_COST = 1e-12;

function addShape(parent, tag, attributes, text = "") {
  const shape = document.createElementNS(parent.namespaceURI, tag);
  for (const [name, value] of Object.entries(attributes)) shape.setAttribute(name, value);
  shape.textContent = text;
  return parent.appendChild(shape);
}

// A host says where a label lies, `out` units beyond the vertices, and how an edge runs.
function ringHost(n) {
  const centre = WIDTH / 2;
  const radius = centre - 50;
  const point = (label, out = 0) => {
    const angle = (2 * Math.PI * label) / n;
    return [centre + (radius + out) * Math.sin(angle), centre - (radius + out) * Math.cos(angle)];
  };
  const length = (a, b) => Math.min(Math.abs(a - b), n - Math.abs(a - b));
  return {
    height: WIDTH,
    spacing: (2 * Math.PI * radius) / n,
    outline: `M${centre},${centre - radius}a${radius},${radius} 0 1 1 -0.01,0`,
    point,
    length,
    edge(a, b) {
      const [from, to] = [point(a), point(b)];
      const bend = [0, 1].map((i) => centre + 0.375 * (from[i] + to[i] - 2 * centre));
      return `M${from}Q${bend} ${to}`;
    },
  };
}

function lineHost(n) {
  const spacing = WIDTH / n;
  const level = WIDTH / 2 - 20;
  const point = (label, out = 0) => [(label + 0.5) * spacing, level + out];
  return {
    height: level + 50,
    spacing,
    outline: `M${point(0)}L${point(n - 1)}`,
    point,
    length: (a, b) => Math.abs(a - b),
    edge(a, b) {
      const [[from], [to]] = [point(a), point(b)];
      const top = level - 0.6 * Math.abs(from - to) - 8;
      return `M${from},${level}C${from},${top} ${to},${top} ${to},${level}`;
    },
  };
}

// Builds the shapes once, and returns the function that moves them to a step's labeling.
function drawGraph(svg, story) {
  const n = story.names.length;
  const host = story.cyclic ? ringHost(n) : lineHost(n);
  const radius = Math.min(20, 0.42 * host.spacing);
  svg.setAttribute("viewBox", `0 0 ${WIDTH} ${host.height}`);
  addShape(svg, "path", { class: "host", d: host.outline });
  const stride = Math.ceil(22 / host.spacing);
  for (let label = 0; label < n; label += stride) {
    const [x, y] = host.point(label, radius + 14);
    addShape(svg, "text", { class: "label", x, y, "font-size": 13 }, label + 1);
  }
  const weights = story.weights ?? story.edges.map(() => 1);
  const heaviest = weights.reduce((a, b) => Math.max(a, b), 0);
  const edges = weights.map((weight) => {
    const width = story.weights ? Math.max(0.15, 3 * Math.sqrt(weight / heaviest)) : 1;
    return addShape(svg, "path", { class: "edge", style: `--width: ${width}` });
  });
  const vertices = story.names.map((name) => {
    const group = addShape(svg, "g", { class: "vertex" });
    const letters = [...name];
    const short = letters.length > 8 ? letters.slice(0, 7).join("") + "\u2026" : name;
    const size = radius * Math.min(1, 3.2 / Math.min(letters.length, 8));
    addShape(group, "title", {}, name);
    addShape(group, "circle", { r: radius });
    addShape(group, "text", { "font-size": size }, short);
    return group;
  });

  return ({ labels, moved, value, critical }) => {
    // After a whole new labeling, blue edges would be all of them.
    const movers = moved.length <= 2 ? moved : [];
    vertices.forEach((group, v) => {
      const [x, y] = host.point(labels[v]);
      group.style.transform = `translate(${x}px, ${y}px)`;
      group.classList.toggle("moved", moved.includes(v));
    });
    story.edges.forEach(([u, v], i) => {
      const cost = weights[i] * host.length(labels[u], labels[v]);
      const atLimit = critical !== null && Math.abs(cost - value) <= SAME_COST * value;
      edges[i].setAttribute("d", host.edge(labels[u], labels[v]));
      edges[i].classList.toggle("critical", atLimit);
      edges[i].classList.toggle("touched", movers.includes(u) || movers.includes(v));
    });
  };
}

// Draws the values as a line, and returns the function that marks one of them.
function drawCurve(svg, values) {
  const { width, height } = svg.viewBox.baseVal;
  const low = values.reduce((a, b) => Math.min(a, b));
  const span = values.reduce((a, b) => Math.max(a, b)) - low || 1;
  const x = (index) => (width * index) / (values.length - 1 || 1);
  const points = values.map((value, index) => [x(index), height * (1 - (value - low) / span)]);
  addShape(svg, "polyline", { points: points.join(" ") });
  const mark = addShape(svg, "line", { y1: 0, y2: height });
  return (index) => mark.setAttribute("transform", `translate(${x(index)})`);
}
