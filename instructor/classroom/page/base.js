// Shared pieces. Text only ever reaches the page as text nodes, never as markup.
const token = new URLSearchParams(location.search).get("token");
const shelf = { exercises: [], vessel: [], port: [] };

function tr(text, values = {}) {
  const known = Object.hasOwn(setup.texts, text) ? setup.texts[text] : text;
  return known.replace(/\{(\w+)\}/g, (whole, key) => values[key] ?? whole);
}

function el(tag, properties = {}, ...children) {
  const node = Object.assign(document.createElement(tag), properties);
  node.append(...children.flat());
  return node;
}

function svg(tag, attributes = {}, ...children) {
  const node = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
  node.append(...children.flat());
  return node;
}

let toastTimer;
function toast(text, bad = false) {
  Object.assign(document.getElementById("toast"), { textContent: text, className: bad ? "bad" : "" });
  clearTimeout(toastTimer);
  if (text) toastTimer = setTimeout(toast, bad ? 12000 : 3000, "");
}

async function call(path, body) {
  const sending = body === undefined ? {} : { method: "POST", body: body instanceof Blob ? body : JSON.stringify(body) };
  const answer = await fetch(path, { headers: { Authorization: `Bearer ${token}` }, ...sending });
  if (answer.ok) return answer;
  const isJson = answer.headers.get("Content-Type")?.includes("json");
  throw new Error(isJson ? (await answer.json()).error : await answer.text());
}
const api = async (path, body) => (await call(path, body)).json();

function button(label, act, className = "") {
  const node = el("button", { type: "button", className }, label);
  node.onclick = async () => {
    node.disabled = true;
    try { await act(); } catch (error) { toast(error.message, true); }
    node.disabled = false;
  };
  return node;
}

function setOptions(select, options) {
  const chosen = select.value;
  select.replaceChildren(...options.map(([value, label]) => el("option", { value }, label)));
  if (options.some(([value]) => value === chosen)) select.value = chosen;
  return select;
}

function download(name, blob) {
  const link = el("a", { href: URL.createObjectURL(blob), download: name });
  link.click();
  setTimeout(URL.revokeObjectURL, 60000, link.href);
}

const field = (label, input, className = "") => el("label", { className }, label, input);
const tick = (label, input) => el("label", { className: "tick" }, input, label);
const card = (title, ...children) => el("section", { className: "card" }, el("h2", {}, title), ...children);
const row = (...children) => el("div", { className: "row" }, ...children);
const number = (value) => el("input", { type: "number", step: "any", value });
const exerciseOptions = () => shelf.exercises.map((each) => [each.id, tr(each.title)]);
const clock = (s) => `${Math.floor(s / 60)}:${String(Math.floor(s % 60)).padStart(2, "0")}`;
const sided = (deg) => `${Math.abs(deg).toFixed(1)}°${Math.abs(deg) < 0.05 ? "" : " " + (deg > 0 ? tr("S") : tr("P"))}`;
