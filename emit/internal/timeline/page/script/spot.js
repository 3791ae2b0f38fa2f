// What lies at a point of the plot, and where that is once the view has moved.

/** @import { Scene } from "./draw.js" */
/** @import { Bar, Deadline, Row } from "./plan.js" */
import { namedInView } from "./draw-stops.js";
import { beginOf } from "./plan.js";
import { clamp, Ruler } from "./view.js";

/** @typedef {{x: number, y: number}} Point */

/**
 * A date of a row, or a deadline on the line above the rows.
 * @typedef {object} Spot
 * @property {number} date The real date.
 * @property {number} exact The same, with its fraction.
 * @property {Row} [row]
 * @property {Bar} [bar]
 * @property {Deadline} [deadline]
 */

/** @typedef {{x: number, top: number, bottom: number}} Place */

/**
 * @param {Scene} scene
 * @param {Point} point
 * @returns {Spot | undefined}
 */
export function spotAt(scene, point) {
  const { plan, view, layout } = scene;
  if (point.y >= layout.axisHeight && point.y < layout.headHeight) {
    return deadlineAt(scene, point.x);
  }
  const row = layout.rowAt(point.y);
  if (!row || point.x < 0 || point.x > view.width) {
    return undefined;
  }
  const ruler = new Ruler(view, row);
  const bar = layout.barAt(row, ruler, point);
  const exact = (bar ? undefined : thinStopAt(row, ruler, point.x)) ?? ruler.dateAt(point.x);
  return exact < plan.dates.to ? { row, date: Math.floor(exact), exact, bar } : undefined;
}

/**
 * @param {Scene} scene
 * @param {number} x
 * @returns {Spot | undefined}
 */
function deadlineAt({ plan, view }, x) {
  const reach = 12;
  const ruler = new Ruler(view);
  /** @param {Deadline} deadline */
  const distance = ({ date }) => Math.abs(ruler.x(date) - x);
  const near = plan.deadlines.filter((each) => distance(each) <= reach);
  const deadline = near.sort((a, b) => distance(a) - distance(b)).at(0);
  return deadline && { date: deadline.date, exact: deadline.date, deadline };
}

/**
 * Returns a date of a named stop or an option near x that is too thin to be hit.
 * @param {Row} row
 * @param {Ruler} ruler
 * @param {number} x
 */
function thinStopAt(row, ruler, x) {
  const reach = 2;
  const dates = { from: ruler.dateAt(x - reach), to: ruler.dateAt(x + reach) };
  const groups = row.virtual ? [] : [...namedInView(row, ruler), ...row.calendar.options];
  const near = groups.flatMap(({ runs }) => runs.meeting(dates));
  const thin = near.find(({ from, to }) => (to - from) * ruler.perDate < 2 * reach);
  return thin?.from;
}

/**
 * Returns the spot at which a bar starts.
 * @param {Bar} bar
 * @returns {Spot}
 */
export function spotOf(bar) {
  return { row: bar.rows[0], date: bar.start, exact: bar.start, bar };
}

/**
 * Returns where a spot is on the canvas, unless it is out of sight.
 * @param {Scene} scene
 * @param {Spot} spot
 * @returns {Place | undefined}
 */
export function placeOf({ view, layout }, { row, bar, exact }) {
  const inView = layout.rowsInView();
  const rows = (bar?.rows ?? []).filter((member) => inView.includes(member));
  const own = row && inView.includes(row) ? row : rows.at(0);
  const ruler = new Ruler(view, own);
  const from = bar && own ? beginOf(bar, own) : exact;
  if ((row && !own) || (bar?.end ?? exact) < ruler.dates.from || from > ruler.dates.to) {
    return undefined;
  }
  const x = clamp(ruler.x(from), 0, view.width);
  if (!own) {
    return { x, top: 0, bottom: layout.headHeight };
  }
  // A card should not hide the rest of a crew, if that is near.
  const near = [own, ...rows.filter((member) => Math.abs(member.top - own.top) < layout.height / 4)];
  const tops = near.map((member) => layout.rowY(member));
  const bottoms = near.map((member) => layout.rowY(member) + member.height);
  return { x, top: Math.min(...tops), bottom: Math.max(...bottoms) };
}
