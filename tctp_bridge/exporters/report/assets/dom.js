// Building the page. Text enters it only as text nodes and attribute values, never as markup.

const byId = (id) => document.getElementById(id);
const figures = JSON.parse(byId("figures").textContent);

function fill(node, ...children) {
  node.replaceChildren(...children.flat(2).filter((child) => child || child === 0));
  return node;
}

function withAttributes(node, attributes) {
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") node.addEventListener(name, value);
    else node.setAttribute(name, value);
  }
  return node;
}

function tag(name, attributes = {}, ...children) {
  return fill(withAttributes(document.createElement(name), attributes), ...children);
}

function shape(name, attributes = {}, ...children) {
  const node = document.createElementNS(byId("curve").namespaceURI, name);
  return fill(withAttributes(node, attributes), ...children);
}

const quiet = (...children) => tag("p", { class: "quiet" }, ...children);
const notice = (...children) => tag("p", { class: "notice" }, ...children);
const button = (text, click) => tag("button", { type: "button", click }, text);

// The columns from `firstFigure` on are set to the right.
function table(titles, rows, firstFigure = titles.length) {
  const row = (name, cells) =>
    tag("tr", {}, cells.map((cell, column) => tag(name, column < firstFigure ? {} : { class: "figure" }, cell)));
  return tag("table", {}, tag("thead", {}, row("th", titles)), tag("tbody", {}, rows.map((cells) => row("td", cells))));
}

// Math.min(...values) overflows the stack on a long list.
function extent(values) {
  return values.reduce(([low, high], value) => [Math.min(low, value), Math.max(high, value)], [Infinity, -Infinity]);
}

const linear = ([from, to], [start, end]) => (value) => start + ((value - from) / (to - from)) * (end - start);
const pathThrough = (corners) => "M" + corners.map(([x, y]) => `${x.toFixed(1)},${y.toFixed(1)}`).join("L");

function nearest(entries, distance) {
  return entries.reduce((best, entry) => (distance(entry) < distance(best) ? entry : best));
}
