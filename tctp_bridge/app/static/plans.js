// What the app adds to the report: questions, downloads, and keeping the plan and the prices on show.

const QUESTIONS = {
  days: (value) => `gain:${value}d`,
  weeks: (value) => `gain:${value}w`,
  date: (value) => `by:${value}`,
  spending: (value) => `id:${fastestFor(Math.round(value * 100)).id}`,
  budget: (value) => `budget:${value}`,
};
const PRICES_PAUSE_MS = 700;
let answered = null; // {select, plan}: a plan that was asked for is written under that question
let pricesTimer = null;

function shownPrices() {
  if (!pricesInForm()) throw new AppError("Mend the prices under What if first.");
  return view.prices;
}

const planRequest = (select) => ({ select, prices: shownPrices(), format: byId("format").value });

function fastestFor(cents) {
  const spending = (point) => point.amounts[figures.titles.spending];
  const found = figures.curve.find((point) => spending(point) <= cents);
  if (!found) throw new AppError(`No plan found needs ${money.show(cents)} or less. The least is ${money.show(extent(figures.curve.map(spending))[0])}.`);
  return found;
}

function choosePlan(id) {
  const index = figures.curve.findIndex((point) => point.id === id);
  if (index >= 0) choose(index);
}

async function ask() {
  const select = QUESTIONS[byId("question").value](byId("answer").value);
  const { plan } = await request("ask", planRequest(select));
  answered = { select, plan };
  choosePlan(plan);
}

async function download(kind) {
  const { id } = view.point;
  const { url, messages } = await request(kind, planRequest(answered?.plan === id ? answered.select : `id:${id}`));
  saveAs(url);
  tell(messages);
}

function keepPrices() {
  clearTimeout(pricesTimer);
  pricesTimer = null;
  const prices = pricesInForm();
  return prices && request("prices", { prices }, { keepalive: true }).catch((error) => tell([error.message], "error"));
}

function pricesChanged() {
  answered = null;
  clearTimeout(pricesTimer);
  pricesTimer = setTimeout(keepPrices, PRICES_PAUSE_MS);
}

function drawHandOver({ current, point }) {
  fill(byId("for-plan"), `plan ${describePoint({ current, money }, point).join(", ")}`);
  history.replaceState(null, "", state.chosen === null ? location.pathname : `?plan=${point.id}`);
}

function startHandOver() {
  const [drawReport, opening] = [edition.draw, new URLSearchParams(location.search).get("plan")];
  edition.draw = (shown) => { drawReport(shown); drawHandOver(shown); };
  edition.repricedNote = "These prices are kept with the run, and downloads use them.";
  byId("trade-off").before(byId("hand-over"));
  document.querySelector("main").append(byId("runs"));
  fill(byId("restore"), "Back to the earlier prices");
  on("question", {
    change: ({ target }) => withAttributes(byId("answer"), { type: target.value === "date" ? "date" : "number", "aria-label": target.selectedOptions[0].text }),
  });
  on("ask", { submit: (event) => { event.preventDefault(); whileBusy("Looking", ask); } });
  on("prices", { input: pricesChanged });
  on("restore", { click: pricesChanged });
  for (const each of document.querySelectorAll("[data-download]")) {
    each.onclick = () => whileBusy("Writing", () => download(each.dataset.download));
  }
  beforeQuitting = async () => pricesTimer && keepPrices();
  addEventListener("pagehide", beforeQuitting);
  update();
  choosePlan(opening);
}

startHandOver();
