// Which dates are in view, and where they fall.

/** @import { Plan, Row } from "./plan.js" */
/** @import { Run } from "./runs.js" */
import { MINUTE } from "./clock.js";

/**
 * @param {number} value
 * @param {number} low
 * @param {number} high
 */
export function clamp(value, low, high) {
  return Math.max(low, Math.min(value, high));
}

export class View {
  /**
   * @param {Plan} plan
   * @param {() => void} onChange
   */
  constructor(plan, onChange) {
    this.limits = plan.dates;
    this.onChange = onChange;
    this.from = plan.dates.from;
    this.span = plan.dates.to - plan.dates.from;
    this.width = 1;
    const fewestDates = 4;
    const fewestMinutes = plan.clock ? (4 * MINUTE) / plan.clock.seconds : fewestDates;
    this.shortest = Math.min(fewestDates, fewestMinutes, this.span);
  }

  /** Pixels per date. */
  get perDate() {
    return this.width / this.span;
  }

  /** @returns {Run} */
  get dates() {
    return { from: this.from, to: this.from + this.span };
  }

  /** @param {number} span */
  allowedSpan(span) {
    return clamp(span, this.shortest, this.limits.to - this.limits.from);
  }

  /**
   * @param {number} from
   * @param {number} span
   */
  set(from, span) {
    this.span = this.allowedSpan(span);
    this.from = clamp(from, this.limits.from, this.limits.to - this.span);
    this.onChange();
  }

  /** @param {number} pixels */
  pan(pixels) {
    this.set(this.from + pixels / this.perDate, this.span);
  }

  /**
   * Magnifies, and keeps in place what a row shows at x.
   * @param {number} factor
   * @param {number} x
   * @param {Row} [row]
   */
  zoom(factor, x = this.width / 2, row = undefined) {
    const ruler = new Ruler(this, row);
    const span = this.allowedSpan(this.span / factor);
    this.set(ruler.real(ruler.valueAt(x) - (x / this.width) * span), span);
  }

  /**
   * Puts some dates in the middle of the view, to fill a share of it.
   * @param {Run} dates
   * @param {number} share
   */
  show(dates, share) {
    const span = this.allowedSpan(Math.max((dates.to - dates.from) / share, 4));
    this.set((dates.from + dates.to - span) / 2, span);
  }
}

/**
 * A ruler places dates in one row, or on the axis. In virtual time a row keeps the
 * view's scale and left edge, so all that follows a stop moves left by its length.
 */
export class Ruler {
  /**
   * @param {View} view
   * @param {Row} [row]
   */
  constructor(view, row) {
    this.calendar = row?.virtual ? row.calendar : undefined;
    this.perDate = view.perDate;
    this.width = view.width;
    this.left = this.value(view.from);
    /** The real dates in view. */
    this.dates = { from: view.from, to: this.dateAt(view.width) };
  }

  /**
   * Returns a real date in the ruler's own time.
   * @param {number} date
   */
  value(date) {
    return this.calendar ? this.calendar.virtual(date) : date;
  }

  /** @param {number} value */
  real(value) {
    return this.calendar ? this.calendar.real(value) : value;
  }

  /** @param {number} x */
  valueAt(x) {
    return this.left + x / this.perDate;
  }

  /** @param {number} x */
  dateAt(x) {
    return this.real(this.valueAt(x));
  }

  /**
   * Returns where a date begins. Far-off dates are drawn just outside the view,
   * since a canvas loses precision on them.
   * @param {number} date
   */
  x(date) {
    const overhang = 20;
    return clamp((this.value(date) - this.left) * this.perDate, -overhang, this.width + overhang);
  }
}
