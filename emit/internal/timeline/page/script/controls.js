// The keyboard, and the buttons of the header.

/** @import { App } from "./app.js" */
import { select } from "./dom.js";

const SCROLLING_KEYS = ["arrowup", "arrowdown", "pageup", "pagedown", "home", "end"];

/** @param {App} app */
export function bindControls(app) {
  const { plan, view, layout, sidebar } = app;
  const zoomIn = () => view.zoom(2);
  const zoomOut = () => view.zoom(1 / 2);
  const showAll = () => view.show(plan.dates, 1);
  const showTasks = () => app.frame(plan.shown);
  /** @param {number} share Of the plot's height. */
  const scroll = (share) => layout.scroller.scrollBy(0, share * layout.height);

  select("#close-card", HTMLElement).addEventListener("click", () => app.select(undefined));
  select("#zoom-in", HTMLElement).addEventListener("click", zoomIn);
  select("#zoom-out", HTMLElement).addEventListener("click", zoomOut);
  select("#show-all", HTMLElement).addEventListener("click", showAll);
  select("#show-tasks", HTMLElement).addEventListener("click", showTasks);
  select("#show-tasks", HTMLElement).hidden = plan.shown.length === 0;

  /** @type {Record<string, (() => void) | undefined>} */
  const actions = {
    "+": zoomIn,
    "=": zoomIn,
    "-": zoomOut,
    0: showAll,
    t: showTasks,
    n: () => app.step(1),
    p: () => app.step(-1),
    v: () => app.toggleVirtual(),
    "/": () => {
      sidebar.input.focus();
      sidebar.input.select();
    },
    arrowleft: () => view.pan(-view.width / 8),
    arrowright: () => view.pan(view.width / 8),
    arrowup: () => scroll(-1 / 8),
    arrowdown: () => scroll(1 / 8),
    pageup: () => scroll(-0.8),
    pagedown: () => scroll(0.8),
    home: () => view.set(plan.dates.from, view.span),
    end: () => view.set(plan.dates.to, view.span),
    escape: () => (app.selected && document.activeElement !== sidebar.input ? app.select(undefined) : sidebar.clear()),
  };
  document.addEventListener("keydown", (event) => {
    const key = event.key.toLowerCase();
    const action = actions[key];
    const isInList = event.target instanceof Element && event.target.closest("#side, #card");
    const scrollsList = isInList && SCROLLING_KEYS.includes(key);
    const isTyping = event.target === sidebar.input && event.key !== "Escape";
    const isForBrowser = event.ctrlKey || event.metaKey || event.altKey;
    if (action && !isTyping && !scrollsList && !isForBrowser) {
      event.preventDefault();
      action();
    }
  });
}
