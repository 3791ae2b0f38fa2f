// The bottom line: the dates in view, and a spot's path in the start DAG.

/** @import { Scene } from "./draw.js" */
/** @import { Plan, Row } from "./plan.js" */
/** @import { Spot } from "./spot.js" */
import { make, select } from "./dom.js";
import { asInterval, describeDate } from "./words.js";

/**
 * @param {Plan} plan
 * @param {Row} row
 * @param {number} date
 */
function pathLines(plan, row, date) {
  const virtual = row.calendar.virtual(date);
  const path = row.calendar.path(date);
  const place = [make("b", "", row.name), ` at ${plan.clock ? "" : "real date "}${describeDate(plan, date)}: `];
  if (!path) {
    const still = make("b", "", `virtual time stands still at ${virtual}`);
    return [...place, still, make("br", ""), "start DAG: no path, since no task starts in a crossable stop"];
  }
  const { offset } = path;
  const isOpened = row.calendar.options.some(({ bought }) => bought);
  return [
    ...place,
    make("b", "", `virtual date ${virtual}`),
    make("br", ""),
    isOpened ? "start DAG, with the bought options: " : "start DAG: ",
    make("span", "layer first", `m in ${row.class}`),
    " → ",
    make("span", "layer second", `vs in ${asInterval({ from: path.from - offset, to: path.to - offset })}`),
    " → ",
    make("span", "layer third", `rs in ${asInterval(path)}, rs = vs + ${offset}`),
    ` (offset ${offset})`,
  ];
}

export class Readout {
  /** @param {Scene} scene */
  constructor(scene) {
    this.scene = scene;
    this.path = select("#path", HTMLElement);
    this.range = select("#range", HTMLElement);
    this.invitation = this.path.textContent ?? "";
  }

  /** @param {Spot | undefined} spot */
  show(spot) {
    const { plan, view, layout } = this.scene;
    this.range.textContent = `${plan.when(Math.floor(view.dates.from))} to ${plan.when(Math.ceil(view.dates.to))}`;
    layout.canvas.dataset.from = String(view.dates.from);
    layout.canvas.dataset.to = String(view.dates.to);
    const lines = spot?.row && !spot.row.pool ? pathLines(plan, spot.row, spot.date) : [this.invitation];
    this.path.replaceChildren(...lines);
  }
}
