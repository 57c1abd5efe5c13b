// The script of the page that shows a trace.
import { NONE } from "../dependencies.js";
import { DATA_ID, unpack } from "../packed.js";
import { byId } from "./dom.js";
import { GraphView } from "./graph-view.js";
import { MatrixView } from "./matrix-view.js";
import { Model } from "./model.js";
import { addPlayer } from "./player.js";
import { addBounds, addHeading, addKernels } from "./tables.js";
import { addTaskView } from "./task-view.js";
import { TimelineView } from "./timeline-view.js";

/** The page opens this far into the run, where the tiles have something to show. */
const OPENING = 0.3;

const model = new Model(unpack(JSON.parse(byId(DATA_ID).textContent ?? "")));

function setTheme(dark: boolean): void {
  document.documentElement.dataset.theme = dark ? "dark" : "light";
  byId("theme").textContent = dark ? "Light" : "Dark";
  model.announce("theme");
}

const preference = matchMedia("(prefers-color-scheme: dark)");
preference.onchange = () => setTheme(preference.matches);
byId("theme").onclick = () => setTheme(document.documentElement.dataset.theme !== "dark");
setTheme(preference.matches);
addEventListener("keydown", ({ key }) => key === "Escape" && model.select(NONE));

const { ready, length } = model;
document.body.classList.toggle("untimed", !ready || length === 0);
addHeading(model);
addKernels(model);
addTaskView(model);
new GraphView(model);
if (ready && length > 0) {
  addBounds(model);
  addPlayer(model);
  new TimelineView(model, ready);
  new MatrixView(model);
  model.seek(OPENING * length);
}
