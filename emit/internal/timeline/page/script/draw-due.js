// Due dates, on a line of their own between the axis and the rows.

/** @import { Scene } from "./draw.js" */
/** @import { Deadline } from "./plan.js" */
import { colour, SMALL_FONT } from "./dom.js";
import { shortened } from "./draw-names.js";
import { delayOf } from "./plan.js";
import { Ruler } from "./view.js";
import { counted } from "./words.js";

const FLAG_RADIUS = 5;

/**
 * @param {CanvasRenderingContext2D} pen
 * @param {Scene} scene
 */
export function drawDeadlines(pen, { plan, view, layout }) {
  const ruler = new Ruler(view);
  const bottom = layout.headHeight - 1;
  pen.fillStyle = colour("panel");
  pen.fillRect(0, layout.axisHeight, view.width, bottom - layout.axisHeight);
  pen.fillStyle = colour("rule");
  pen.fillRect(0, bottom, view.width, 1);

  pen.font = SMALL_FONT;
  const inView = plan.deadlines.filter(({ date }) => date >= ruler.dates.from && date <= ruler.dates.to);
  inView.forEach((deadline, i) => {
    const x = Math.round(ruler.x(deadline.date));
    const next = i + 1 < inView.length ? ruler.x(inView[i + 1].date) - FLAG_RADIUS : view.width;
    pen.fillStyle = colour(countLate(deadline) > 0 ? "late" : "ink");
    drawFlag(pen, x, bottom);
    pen.fillText(labelOf(pen, deadline, next - x - 2 * FLAG_RADIUS), x + FLAG_RADIUS + 3, bottom - 10);
  });

  // Late flags go on top, each with a line to where its jobs end.
  pen.fillStyle = colour("late");
  for (const deadline of plan.deadlines.filter(countLate)) {
    const x = Math.round(ruler.x(deadline.date));
    const end = deadline.jobs.reduce((last, job) => Math.max(last, job.end), deadline.date);
    drawFlag(pen, x, bottom);
    pen.fillRect(x, bottom - 2, ruler.x(end) - x, 2);
  }
}

/** @param {Deadline} deadline */
function countLate({ jobs }) {
  return jobs.filter(delayOf).length;
}

/**
 * @param {CanvasRenderingContext2D} pen
 * @param {number} x
 * @param {number} tip
 */
function drawFlag(pen, x, tip) {
  pen.beginPath();
  pen.moveTo(x, tip);
  pen.lineTo(x - FLAG_RADIUS, tip - 2 * FLAG_RADIUS);
  pen.lineTo(x + FLAG_RADIUS, tip - 2 * FLAG_RADIUS);
  pen.fill();
}

/**
 * Returns the jobs' names, or else their number, if either has room.
 * @param {CanvasRenderingContext2D} pen
 * @param {Deadline} deadline
 * @param {number} room
 */
function labelOf(pen, deadline, room) {
  const { jobs } = deadline;
  const late = countLate(deadline);
  const names = jobs.map((job) => (delayOf(job) > 0 ? `${job.name} late` : job.name)).join(", ");
  if (jobs.length === 1) {
    return shortened(pen, names, room);
  }
  const total = counted(jobs.length, "job");
  const texts = late > 0 ? [names, `${total}, ${late} late`, `${late} late`] : [names, total];
  return texts.find((text) => pen.measureText(text).width <= room) ?? "";
}

/**
 * Carries one job's due date down through the rows.
 * @param {CanvasRenderingContext2D} pen
 * @param {Scene} scene
 * @param {string} name
 */
export function drawDueLine(pen, { plan, view, layout }, name) {
  const job = plan.jobs.get(name);
  if (!job || job.due === null) {
    return;
  }
  pen.strokeStyle = colour(delayOf(job) > 0 ? "late" : "ink");
  pen.lineWidth = 2;
  pen.setLineDash([5, 3]);
  pen.beginPath();
  for (const row of layout.rowsInView()) {
    const x = Math.round(new Ruler(view, row).x(job.due));
    pen.moveTo(x, Math.max(layout.rowY(row), layout.headHeight));
    pen.lineTo(x, layout.rowY(row) + row.height);
  }
  pen.stroke();
}
