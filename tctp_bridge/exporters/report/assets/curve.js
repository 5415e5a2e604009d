// The time-cost chart.

const CURVE = { height: 370, left: 68, right: 14, top: 22, bottom: 58 };
const COST_NAMES = { total: "Total cost", direct: "Direct cost", indirect: "Indirect cost" };
let placeOnCurve = null; // from working days to the chart's x

function padded([low, high], share, least) {
  const margin = Math.max((high - low) * share, high > low ? 0 : least);
  return [low - margin, high + margin];
}

function curveScales(view, kinds, width) {
  const points = [view.current, ...view.curve];
  const base = (kind) => (byId("scale").value === "change" ? view.current[kind] : 0);
  const days = points.map((point) => point.days);
  const [shortest, longest] = extent(days);
  const deadline = view.prices.deadline && view.prices.deadline.work / figures.minutesPerDay;
  const near = deadline !== null && Math.max(shortest - deadline, deadline - longest) <= longest - shortest + 10;
  const costs = kinds.flatMap((kind) => points.map((point) => point[kind] - base(kind)));
  const floors = view.curve.filter((point) => point.bound !== null).map((point) => point.bound - base("direct"));
  const [cheapest, dearest] = extent(costs);
  // A weak bound must not flatten the curve.
  const lowest = Math.max(Math.min(cheapest, extent(floors)[0]), cheapest - (dearest - cheapest) / 4);
  const dayRange = padded(extent(near ? [...days, deadline] : days), 0.04, 2);
  const costRange = padded([lowest, dearest], 0.09, 10000);
  const x = linear(dayRange, [CURVE.left, width - CURVE.right]);
  const y = linear(costRange, [CURVE.height - CURVE.bottom, CURVE.top]);
  const at = (point, kind, cents = point[kind]) => [x(point.days), y(Math.max(cents - base(kind), costRange[0]))];
  return { x, y, at, dayRange, costRange, width, deadline: near ? deadline : null };
}

// The date on which so many working days are done, where the page knows the calendar.
function dateAfter(days) {
  const { first, work } = figures.deadlines;
  let left = days * figures.minutesPerDay - first.work;
  const day = left > 0 ? work.findIndex((minutes) => (left -= minutes) <= 0) : -1;
  return day < 0 || days <= 0 ? "" : showDate(first.time + day * DAY);
}

function curveAxes({ x, y, dayRange, costRange, width }) {
  const floor = CURVE.height - CURVE.bottom;
  const sign = byId("scale").value === "change" ? plus : () => "";
  const costs = roundValues(costRange, 7).map((cents) => [
    shape("line", { class: cents ? "grid" : "axis", x1: CURVE.left, x2: width - CURVE.right, y1: y(cents), y2: y(cents) }),
    shape("text", { x: CURVE.left - 8, y: y(cents) + 4, "text-anchor": "end" }, sign(cents) + showShortMoney(cents)),
  ]);
  const days = roundValues(dayRange, Math.max(2, Math.floor(width / 105))).map((value) => {
    if (x(value) > width - 36) return []; // no room for its label
    const text = { x: x(value), "text-anchor": "middle" };
    return [
      shape("line", { class: "grid", x1: x(value), x2: x(value), y1: CURVE.top, y2: floor }),
      shape("text", { ...text, y: floor + 32 }, counted(value, "day")),
      shape("text", { ...text, y: floor + 48 }, dateAfter(value)),
    ];
  });
  return [...costs, ...days].flat();
}

// A strip along the foot of the chart, solid where a plan is proven cheapest.
function proofStrip(curve, { x }) {
  const y = CURVE.height - CURVE.bottom + 6;
  const edge = (index) => (x(curve[Math.max(index - 1, 0)].days) + x(curve[Math.min(index, curve.length - 1)].days)) / 2;
  const stretch = (from, to) => `M${edge(from) - 1},${y}H${edge(to) + 1}v6H${edge(from) - 1}Z`;
  const proven = curve.map((point, index) => (point.proven ? stretch(index, index + 1) : "")).join("");
  return [
    shape("path", { class: "band direct", d: stretch(0, curve.length) }),
    shape("path", { id: "proven", fill: "var(--direct)", d: proven }),
    shape("text", { x: CURVE.left - 8, y: y + 7, "text-anchor": "end" }, "proven"),
  ];
}

function curveLines(curve, kinds, { at, width }) {
  const open = curve.filter((point) => point.bound !== null);
  const gap = [...open.map((point) => at(point, "direct")), ...open.reverse().map((point) => at(point, "direct", point.bound))];
  const dots = (curve.length * 7 < width ? curve : []).map((point) => {
    const [cx, cy] = at(point, "total");
    return shape("circle", { class: `dot total ${point.proven ? "" : "open"}`, cx, cy, r: 2.6 });
  });
  return [
    gap.length > 0 && shape("path", { class: "band direct", d: pathThrough(gap) + "Z" }),
    ...[...kinds].reverse().map((kind) => shape("path", { class: `line ${kind}`, d: pathThrough(curve.map((point) => at(point, kind))) })),
    ...dots,
  ];
}

function curveMarks(view, { x, at, width, deadline }) {
  const floor = CURVE.height - CURVE.bottom;
  const label = (kind, [left, top], text) => {
    const margin = text.length * 3.7;
    const inside = Math.min(Math.max(left, CURVE.left + margin), width - margin);
    return shape("text", { class: `label ${kind}`, x: inside, y: top, "text-anchor": "middle" }, text);
  };
  const upright = (kind, left) => shape("line", { class: `line ${kind}`, x1: left, x2: left, y1: CURVE.top, y2: floor });
  const [nowX, nowY] = at(view.current, "total");
  const [lowX, lowY] = at(view.curve[view.cheapest], "total");
  const [cx, cy] = at(view.point, "total");
  return [
    deadline !== null && [upright("limit", x(deadline)), label("limit", [x(deadline), CURVE.top - 8], "Deadline")],
    upright("chosen", cx),
    shape("path", { class: "dot current", d: `M${nowX},${nowY - 6}l6,6l-6,6l-6,-6Z` }),
    label("current", [nowX, nowY - 14], "Current plan"),
    shape("circle", { id: "lowest", class: "dot total", cx: lowX, cy: lowY, r: 4.5 }),
    label("total", [lowX, lowY + 23], "Cheapest"),
    shape("circle", { class: "ring chosen", cx, cy, r: 8 }),
    label("chosen", [cx, CURVE.top + 12], view.point.id),
  ];
}

function drawCurve(view) {
  const svg = byId("curve");
  const width = view.printing ? 860 : Math.max(byId("curve-frame").clientWidth, 320);
  const kinds = view.curve.some((point) => point.indirect) ? Object.keys(COST_NAMES) : ["total"];
  const scales = curveScales(view, kinds, width);
  placeOnCurve = scales.x;
  svg.setAttribute("viewBox", `0 0 ${width} ${CURVE.height}`);
  fill(svg, curveAxes(scales), proofStrip(view.curve, scales), curveLines(view.curve, kinds, scales), curveMarks(view, scales));
  const key = (kind, text) => tag("span", {}, tag("i", { class: `swatch key ${kind}` }), text);
  const proven = view.curve.filter((point) => point.proven).length;
  fill(
    byId("legend"),
    kinds.map((kind) => key(kind, COST_NAMES[kind])),
    view.curve.some((point) => point.bound !== null && point.bound < point.direct) && key("direct band", "A saving may remain"),
    tag("span", {}, `${showNumber(proven)} of ${counted(view.curve.length, "plan")} proven cheapest`),
    tag("span", { class: "controls" }, "Click a plan"),
  );
}

function indexUnder(event) {
  const svg = byId("curve");
  const frame = svg.getBoundingClientRect();
  const left = ((event.clientX - frame.left) / frame.width) * svg.viewBox.baseVal.width;
  return nearest([...figures.curve.keys()], (index) => Math.abs(placeOnCurve(figures.curve[index].days) - left));
}

function drawTip(point) {
  const tip = fill(byId("tip"), `${point.id}: ${showDate(point.time)}\n${showGain(point)}\n${showMoney(point.total)} in all`);
  tip.hidden = false;
  const left = placeOnCurve(point.days);
  const fits = left + 14 + tip.offsetWidth < byId("curve-frame").clientWidth;
  tip.style.left = `${fits ? left + 14 : left - 14 - tip.offsetWidth}px`;
}
