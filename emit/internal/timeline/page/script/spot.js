// What lies at a point of the plot.

/** @import { Scene } from "./draw.js" */
/** @import { Bar, Row } from "./plan.js" */
import { clamp, Ruler } from "./view.js";

/** @typedef {{x: number, y: number}} Point */

/**
 * @typedef {object} Spot
 * @property {Point} point
 * @property {Row} row
 * @property {number} date The real date.
 * @property {number} exact The same, with its fraction.
 * @property {Bar | undefined} bar
 */

/**
 * @param {Scene} scene
 * @param {Point} point
 * @returns {Spot | undefined}
 */
export function spotAt({ plan, view, layout }, point) {
  const row = layout.rowAt(point.y);
  if (!row || point.x < 0 || point.x > view.width) {
    return undefined;
  }
  const ruler = new Ruler(view, row);
  const exact = ruler.dateAt(point.x);
  if (exact >= plan.dates.to) {
    return undefined;
  }
  return { point, row, date: Math.floor(exact), exact, bar: layout.barAt(row, ruler, point) };
}

/**
 * Returns the spot at which a bar begins, or enters the view, unless it is out of sight.
 * @param {Scene} scene
 * @param {Bar} bar
 * @returns {Spot | undefined}
 */
export function spotOf({ plan, view, layout }, bar) {
  const inView = layout.rowsBetween(layout.axisHeight, layout.height);
  const row = bar.rows.find((member) => inView.includes(member));
  if (!row) {
    return undefined;
  }
  const ruler = new Ruler(view, row);
  if (bar.end < ruler.dates.from || bar.start > ruler.dates.to) {
    return undefined;
  }
  const lane = row.lanes.findIndex((bars) => bars.includes(bar));
  const exact = clamp(bar.start, view.from, plan.dates.to - 1);
  const point = { x: ruler.x(exact), y: layout.rowY(row) + layout.laneTop(lane) + layout.barHeight - 12 };
  return { point, row, date: Math.floor(exact), exact, bar };
}
