// What the page says of a spot: the tooltip, and the path in the start DAG.

/** @import { Stop } from "./calendar.js" */
/** @import { Scene } from "./draw.js" */
/** @import { Bar, Plan, Row } from "./plan.js" */
/** @import { Run } from "./runs.js" */
/** @import { Spot } from "./spot.js" */
import { make, select, swatch } from "./dom.js";
import { clamp } from "./view.js";

const MOST_PAUSES = 5;

/**
 * @param {Plan} plan
 * @param {number} date
 */
function describeDate(plan, date) {
  return plan.clock ? `${plan.clock.format(date)} (date ${date})` : String(date);
}

/**
 * @param {Plan} plan
 * @param {number} dates
 */
function describeLength(plan, dates) {
  return plan.clock ? `${plan.clock.formatLength(dates)} (${counted(dates, "date")})` : String(dates);
}

/**
 * @param {number} count
 * @param {string} noun
 */
export function counted(count, noun) {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

/** @param {Run} run */
function asInterval(run) {
  return `${run.from}..${run.to - 1}`;
}

/**
 * Returns a table of those facts that have a value.
 * @param {[string, string][]} facts
 */
function factList(facts) {
  const stated = facts.filter(([, value]) => value);
  return make("dl", "", ...stated.flatMap(([term, value]) => [make("dt", "", term), make("dd", "", value)]));
}

/**
 * @param {Bar} bar
 * @returns {Run[]}
 */
function pausesOf(bar) {
  const pauses = [];
  let from = bar.start;
  for (const worked of [...bar.worked.list, { from: bar.end, to: bar.end }]) {
    if (worked.from > from) {
      pauses.push({ from, to: worked.from });
    }
    from = worked.to;
  }
  return pauses;
}

/**
 * @param {Plan} plan
 * @param {Bar} bar
 * @param {Run} pause
 */
function describePause(plan, bar, pause) {
  const when = plan.clock ? `${plan.when(pause.from)} for ${plan.clock.formatLength(pause.to - pause.from)}` : "";
  const names = new Set(bar.rows.flatMap((row) => row.calendar.namesOf(pause)));
  return [when || asInterval(pause), ...names].join(", ");
}

/**
 * @param {Plan} plan
 * @param {Bar} bar
 */
function describePauses(plan, bar) {
  const pauses = pausesOf(bar);
  if (pauses.length === 0) {
    return bar.resumable ? "none" : "none; it is not resumable";
  }
  const total = bar.end - bar.start - bar.worked.total();
  const lines = [`${pauses.length}, in all ${describeLength(plan, total)}`];
  lines.push(...pauses.slice(0, MOST_PAUSES).map((pause) => describePause(plan, bar, pause)));
  if (pauses.length > MOST_PAUSES) {
    lines.push(`and ${pauses.length - MOST_PAUSES} more`);
  }
  return lines.join("\n");
}

/**
 * @param {Plan} plan
 * @param {Bar} bar
 */
function barTooltip(plan, bar) {
  const lasts = bar.end > bar.start;
  return [
    make("h2", "", swatch(bar.paint), bar.name),
    factList([
      ["job", bar.job],
      [bar.members.length > 1 ? "crew" : "machine", bar.members.join(", ")],
      [lasts ? "start" : "at", describeDate(plan, bar.start)],
      ["end", lasts ? describeDate(plan, bar.end) : ""],
      ["work", bar.work === null ? "" : describeLength(plan, bar.work)],
      ["pauses", lasts ? describePauses(plan, bar) : ""],
    ]),
    ...bar.faults.map((fault) => make("p", "fault", `✕ ${fault}`)),
  ];
}

/**
 * @param {Plan} plan
 * @param {Row} row
 * @param {Stop} stop
 */
function stopTooltip(plan, row, { run, crossable, names }) {
  const otherNames = row.calendar.namesOf(run).filter((name) => !names.includes(name));
  return [
    make("h2", "", names.join(", ") || "Stop"),
    factList([
      ["kind", crossable ? "crossable: tasks pause over it" : "non-crossable: no task may span it"],
      ["machine", row.name],
      ["stopped", describeDate(plan, run.from)],
      ["until", describeDate(plan, run.to)],
      ["length", describeLength(plan, run.to - run.from)],
      ["includes", otherNames.join(", ")],
    ]),
  ];
}

/**
 * @param {Plan} plan
 * @param {Spot} spot
 */
function pathLines(plan, { row, date }) {
  const virtual = row.calendar.virtual(date);
  const path = row.calendar.path(date);
  const place = [make("b", "", row.name), ` at ${plan.clock ? "" : "real date "}${describeDate(plan, date)}: `];
  if (!path) {
    const still = make("b", "", `virtual time stands still at ${virtual}`);
    return [...place, still, make("br", ""), "start DAG: no path, since no task starts in a crossable stop"];
  }
  const { offset } = path;
  return [
    ...place,
    make("b", "", `virtual date ${virtual}`),
    make("br", ""),
    "start DAG: ",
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
    this.tooltip = select("#tooltip", HTMLElement);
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
    this.path.replaceChildren(...(spot ? pathLines(plan, spot) : [this.invitation]));

    const content = spot ? this.tooltipOf(spot) : [];
    this.tooltip.replaceChildren(...content);
    this.tooltip.hidden = content.length === 0;
    if (spot && content.length > 0) {
      this.placeTooltip(spot);
    }
  }

  /** @param {Spot} spot */
  tooltipOf({ row, date, bar }) {
    if (bar) {
      return barTooltip(this.scene.plan, bar);
    }
    const stop = row.calendar.stopAt(date);
    return stop ? stopTooltip(this.scene.plan, row, stop) : [];
  }

  /**
   * Puts the tooltip below the spot, or above it if only there is room.
   * @param {Spot} spot
   */
  placeTooltip({ point }) {
    const gap = 20;
    const plot = this.scene.layout.canvas.getBoundingClientRect();
    const { offsetWidth, offsetHeight } = this.tooltip;
    const x = clamp(plot.left + point.x + gap / 2, 0, innerWidth - offsetWidth - 8);
    const below = plot.top + point.y + gap;
    const y = below + offsetHeight <= plot.bottom ? below : Math.max(0, below - 2 * gap - offsetHeight);
    this.tooltip.style.transform = `translate(${Math.round(x)}px, ${Math.round(y)}px)`;
  }
}
