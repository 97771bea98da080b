// One seat's section, looking forward, and its trends.
function drawSection(detail, s) {
  const heel = (s.heel_deg * Math.PI) / 180;
  const beam = 2 * Math.max(...detail.hull.map(([y]) => y)), depth = Math.max(...detail.hull.map(([, z]) => z));
  const top = Math.max(1.8 * depth, ...Object.keys(detail.cranes).map((id) => s[`${id}.z_m`] ?? 0));
  const scale = Math.min(235 / top, 200 / beam), water = 262 - s.draught_m * scale;
  const at = (y, z) => [
    170 - scale * (y * Math.cos(heel) - (z - s.draught_m) * Math.sin(heel)),
    water - scale * (y * Math.sin(heel) + (z - s.draught_m) * Math.cos(heel)),
  ];
  const shape = (tag, points, style) => svg(tag, { points: points.map((p) => at(...p)).join(" "), ...style });
  const parts = [
    svg("rect", { x: 0, y: water, width: 340, height: 280 - water, fill: "var(--water)", opacity: 0.35 }),
    shape("polygon", detail.hull, { fill: "var(--raised)", stroke: "var(--dim)" }),
  ];
  for (const [id, outline] of Object.entries(detail.tanks)) {
    parts.push(shape("polygon", outline.map(([y, z]) => [y, Math.min(z, s[`level.${id}`] ?? 0)]), { fill: "var(--water)" }));
    parts.push(shape("polygon", outline, { fill: "none", stroke: "var(--line)" }));
  }
  for (const [id, [y, z]] of Object.entries(detail.cranes)) {
    const head = [s[`${id}.y_m`] ?? y, s[`${id}.z_m`] ?? z], [x, down] = at(...head), hook = down + scale * (s[`${id}.wire_m`] ?? 0);
    parts.push(shape("polyline", [[y, depth], [y, z], head], { fill: "none", stroke: "var(--dim)", "stroke-width": 3 }));
    parts.push(svg("line", { x1: x, y1: down, x2: x, y2: hook, stroke: "var(--text)" }));
    if (s[`${id}.load_t`] > 1) parts.push(svg("rect", { x: x - 9, y: hook, width: 18, height: 16, fill: "var(--good)" }));
  }
  for (const [letter, y, z, side] of [["G", s.tcg_m, s.kg_m, -15], ["M", 0, s.km_m, 7]]) {
    const [cx, cy] = at(y, z);
    parts.push(svg("circle", { cx, cy, r: 3, fill: "var(--text)" }), svg("text", { x: cx + side, y: cy + 4 }, letter));
  }
  return svg("svg", { viewBox: "0 0 340 280" }, parts);
}

function drawTrend(label, trend, column, limits) {
  const values = trend.map((sample) => sample[column]), first = trend[0][0], last = trend.at(-1)[0];
  const low = Math.min(0, ...values, ...limits), high = Math.max(low + 1, ...values, ...limits);
  const x = (time) => 40 + (470 * (time - first)) / Math.max(last - first, 30), y = (value) => 84 - (64 * (value - low)) / (high - low);
  const level = (value, stroke) => svg("line", { x1: 40, x2: 510, y1: y(value), y2: y(value), stroke, "stroke-dasharray": "4 4" });
  return svg("svg", { viewBox: "0 0 520 92" },
    svg("text", { x: 40, y: 11 }, label),
    svg("text", { x: 510, y: 11, "text-anchor": "end" }, `${clock(first)} – ${clock(last)}`),
    [low, high].map((value) => svg("text", { x: 34, y: y(value) + 4, "text-anchor": "end" }, value.toFixed(high > 20 ? 0 : 1))),
    level(0, "var(--line)"),
    limits.map((limit) => level(limit, "var(--alarm)")),
    svg("polyline", { points: trend.map((s) => [x(s[0]), y(s[column])]).join(" "), fill: "none", stroke: "var(--accent)", "stroke-width": 2 }));
}
