// Puts the page together, and keeps its socket open.
const views = [[tr("Class"), classView()], [tr("Write an exercise"), editorView()], [tr("Gradebook"), gradesView()]];
const tabs = views.map(([label], index) => button(label, () => showView(index)));
const link = el("span", { className: "bad" });

async function showView(chosen) {
  views.forEach(([, view], index) => { view.node.hidden = index !== chosen; tabs[index].ariaPressed = index === chosen; });
  Object.assign(shelf, await api("/api/exercises"));
  await views[chosen][1].enter();
}

function listen() {
  const socket = new WebSocket(`ws://${location.host}/api/live?token=${encodeURIComponent(token)}`);
  socket.onmessage = (message) => {
    const board = JSON.parse(message.data);
    link.textContent = "";
    for (const [, view] of views) view.update?.(board);
  };
  socket.onclose = () => { link.textContent = "! " + tr("The server does not answer"); setTimeout(listen, 1500); };
}

const languages = Object.assign(setOptions(el("select", { ariaLabel: tr("Language") }), Object.entries(setup.languages)), { value: setup.language });
languages.onchange = () => { location.search = new URLSearchParams({ token, language: languages.value }); };
document.querySelector("header").append(el("h1", {}, "Heavy Lift Trainer"), ...tabs, link,
  el("span", { className: "join" }, tr("Join at {address} with the code", { address: setup.join })), el("span", { className: "code" }, setup.code), languages);
document.querySelector("main").append(...views.map(([, view]) => view.node));
showView(0).catch((error) => toast(error.message, true));
listen();
