// Starts the page.

import { App } from "./app.js";
import { bindControls } from "./controls.js";
import { select } from "./dom.js";
import { Plan } from "./plan.js";

function start() {
  const data = JSON.parse(select("#data", HTMLScriptElement).text);
  const app = new App(new Plan(data));
  bindControls(app);
  app.resize();
  app.address.obey();
  new ResizeObserver(() => app.resize()).observe(app.layout.scroller);
  addEventListener("hashchange", () => app.address.obey());
}

start();
