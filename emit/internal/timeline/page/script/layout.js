// The column of machine names, and where rows and bars lie beside it.

/** @import { Bar, Plan, Row } from "./plan.js" */
/** @import { Ruler } from "./view.js" */
import { make, select } from "./dom.js";
import { beginOf } from "./plan.js";
import { bisect } from "./runs.js";

/** The line at the top of a row, for the names of stops or for virtual dates. */
export const CAPTION_HEIGHT = 14;
/** Up to this many machines, bars are taller and have a line for their names below. */
const FEW_MACHINES = 10;
const POOL_HEIGHT = 56;

export class Layout {
  /**
   * @param {Plan} plan
   * @param {() => void} onChange
   */
  constructor(plan, onChange) {
    this.rows = plan.rows;
    this.machines = plan.machines;
    this.onChange = onChange;
    this.scroller = select("#scroller", HTMLElement);
    this.canvas = select("#plot", HTMLCanvasElement);
    this.allVirtual = select("#all-virtual", HTMLInputElement);
    this.roomy = plan.machines.length <= FEW_MACHINES;
    this.barHeight = this.roomy ? 30 : 20;
    this.laneHeight = this.barHeight + (this.roomy ? 20 : 4);
    this.axisHeight = 0;
    /** Of all that stays above the rows: the axis, and the line of due dates. */
    this.headHeight = 0;
    this.width = 0;
    this.height = 0;

    select("#due-label", HTMLElement).hidden = plan.deadlines.length === 0;
    this.switches = plan.machines.map((row) => this.makeSwitch(row));
    this.names = plan.rows.map((row, i) => (row.pool ? makePoolName(row) : this.makeName(row, this.switches[i])));
    const list = select("#machines", HTMLElement);
    for (const name of this.names) {
      list.append(name);
    }
    this.allVirtual.addEventListener("change", () => this.setVirtual(this.machines, this.allVirtual.checked));
    this.scroller.addEventListener("scroll", onChange);
  }

  /** @param {Row} row */
  makeSwitch(row) {
    const toggle = make("input", "");
    toggle.type = "checkbox";
    toggle.title = `Draw ${row.name} in virtual time, where its pauses close up`;
    toggle.setAttribute("role", "switch");
    toggle.addEventListener("change", () => this.setVirtual([row], toggle.checked));
    return toggle;
  }

  /**
   * @param {Row} row
   * @param {HTMLInputElement} toggle
   */
  makeName(row, toggle) {
    const name = make("div", "machine", make("span", "", make("small", "", row.id), row.name), toggle);
    name.title = `Machine ${row.id}, class ${row.class}`;
    name.style.minHeight = `${this.laneTop(Math.max(1, row.lanes.length))}px`;
    return name;
  }

  /**
   * @param {Row[]} rows
   * @param {boolean} virtual
   */
  setVirtual(rows, virtual) {
    for (const row of rows) {
      row.virtual = virtual && !row.pool;
    }
    this.machines.forEach((row, i) => {
      this.switches[i].checked = row.virtual;
    });
    this.allVirtual.checked = this.machines.every((row) => row.virtual);
    this.onChange();
  }

  /**
   * Gives a class to the names of some rows, and takes it from the others.
   * @param {"found" | "current"} className
   * @param {Row[]} rows
   */
  markNames(className, rows) {
    const marked = new Set(rows);
    this.rows.forEach((row, i) => {
      this.names[i].classList.toggle(className, marked.has(row));
    });
  }

  /** Takes the rows' heights from their names, which may wrap. */
  measure() {
    this.height = this.scroller.clientHeight;
    this.canvas.style.height = `${this.height}px`;
    this.width = this.canvas.getBoundingClientRect().width;
    this.axisHeight = select("#corner", HTMLElement).offsetHeight;
    this.headHeight = select("#head", HTMLElement).offsetHeight;
    const origin = select("#gutter", HTMLElement).getBoundingClientRect().top;
    this.rows.forEach((row, i) => {
      const box = this.names[i].getBoundingClientRect();
      row.top = box.top - origin;
      row.height = box.height;
    });
  }

  /**
   * Returns where a lane begins, from the top of its row.
   * @param {number} lane
   */
  laneTop(lane) {
    return CAPTION_HEIGHT + lane * this.laneHeight;
  }

  /**
   * Returns where a row begins on the canvas.
   * @param {Row} row
   */
  rowY(row) {
    return Math.round(row.top - this.scroller.scrollTop);
  }

  /**
   * Returns the rows that meet some heights of the canvas.
   * @param {number} top
   * @param {number} bottom
   */
  rowsBetween(top, bottom) {
    const { rows } = this;
    const first = bisect(rows.length, (i) => this.rowY(rows[i]) + rows[i].height > top);
    const last = bisect(rows.length, (i) => this.rowY(rows[i]) > bottom);
    return rows.slice(first, last);
  }

  rowsInView() {
    return this.rowsBetween(this.headHeight, this.height);
  }

  /**
   * @param {number} y
   * @returns {Row | undefined}
   */
  rowAt(y) {
    return y < this.headHeight ? undefined : this.rowsBetween(y, y).at(0);
  }

  /**
   * Returns the bar at a point of a row, or whose setup is there. A thin one may be a few pixels off.
   * @param {Row} row
   * @param {Ruler} ruler
   * @param {{x: number, y: number}} point
   * @returns {Bar | undefined}
   */
  barAt(row, ruler, point) {
    const reach = 5;
    const depth = point.y - this.rowY(row) - CAPTION_HEIGHT;
    const isOnLane = depth % this.laneHeight <= this.barHeight + 2;
    const lane = isOnLane ? row.lanes[Math.floor(depth / this.laneHeight)] : undefined;
    /** @param {Bar} bar */
    const distance = (bar) => Math.max(0, ruler.x(beginOf(bar, row)) - point.x, point.x - ruler.x(bar.end));
    /** @param {Bar} bar */
    const isThin = (bar) => ruler.x(bar.end) - ruler.x(bar.start) < reach;
    const near = (lane ?? []).filter((bar) => distance(bar) <= (isThin(bar) ? reach : 0));
    const mark = near.find((bar) => bar.start === bar.end);
    return mark ?? near.sort((a, b) => distance(a) - distance(b)).at(0);
  }

  /**
   * Scrolls a row to the middle, unless it is in full view.
   * @param {Row} row
   */
  reveal(row) {
    const y = this.rowY(row);
    if (y < this.headHeight || y + row.height > this.height) {
      this.scrollTo(row, Math.max(0, (this.height - this.headHeight - row.height) / 2));
    }
  }

  /**
   * Scrolls a row to some pixels below the head.
   * @param {Row} row
   * @param {number} gap
   */
  scrollTo(row, gap) {
    this.scroller.scrollTop = row.top - this.headHeight - gap;
  }
}

/** @param {Row} row */
function makePoolName(row) {
  const name = make("div", "machine", make("span", "", make("small", "", "staff"), row.name));
  name.style.minHeight = `${POOL_HEIGHT}px`;
  return name;
}
