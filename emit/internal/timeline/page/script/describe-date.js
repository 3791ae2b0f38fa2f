// What a card says of a date of a row: its stop, option or rate, or its staff.

/** @import { Tagged } from "./calendar.js" */
/** @import { Plan, Pool, Row } from "./plan.js" */
/** @import { Run } from "./runs.js" */
import { taggedAt } from "./calendar.js";
import { make } from "./dom.js";
import { lengthOf } from "./runs.js";
import { describeDate, describeLength, describeRun, factList } from "./words.js";

/** @typedef {[string, string | Node | undefined]} Fact */

/**
 * Returns nothing for a plain free date.
 * @param {Plan} plan
 * @param {Row} row
 * @param {number} date
 */
export function describeRowAt(plan, row, date) {
  if (row.pool) {
    return describeStaff(plan, row.pool, date);
  }
  const option = taggedAt(row.calendar.options, date).at(0);
  const rate = taggedAt(row.calendar.rates, date).at(0);
  const stop = row.calendar.stopAt(date);
  const isNamed = taggedAt(row.calendar.named, date).some(({ name }) => name !== option?.name);
  if (option && !isNamed && !(option.bought && stop)) {
    return describeOption(plan, row, option, rate);
  }
  if (stop) {
    return describeStop(plan, row, date, stop);
  }
  return rate ? describeRate(plan, row, rate) : [];
}

/**
 * @param {Plan} plan
 * @param {Run} run
 * @returns {Fact[]}
 */
function datesOf(plan, run) {
  return [
    ["from", describeDate(plan, run.from)],
    ["until", describeDate(plan, run.to)],
    ["length", describeLength(plan, lengthOf(run))],
  ];
}

/**
 * A named stop has its own dates. The weekend that it may touch is told apart.
 * @param {Plan} plan
 * @param {Row} row
 * @param {number} date
 * @param {{run: Run, crossable: boolean}} stop
 */
function describeStop(plan, row, date, stop) {
  const named = taggedAt(row.calendar.named, date);
  const own = named.at(0) ?? { name: "Stop", run: stop.run };
  const isPart = stop.run.from < own.run.from || stop.run.to > own.run.to;
  const others = named.slice(1).map(({ name, run }) => `${name}, ${describeRun(plan, run)}`);
  return [
    make("h2", "", own.name),
    factList([
      ["kind", stop.crossable ? "crossable: tasks pause over it" : "non-crossable: no task may span it"],
      ["machine", row.name],
      ...datesOf(plan, own.run),
      ["also", others.join("; ")],
      ["part of", isPart ? `a stop from ${describeRun(plan, stop.run)}` : ""],
      ["includes", named.length > 0 ? "" : row.calendar.namesOf(stop.run).join(", ")],
    ]),
  ];
}

/**
 * @param {Plan} plan
 * @param {Row} row
 * @param {Tagged} option
 * @param {Tagged | undefined} rate
 */
function describeOption(plan, row, { name, bought, run }, rate) {
  return [
    make("h2", "", name || "Option"),
    factList([
      ["option", bought ? "bought: tasks may work in it" : "not bought: the machine stops"],
      ["machine", row.name],
      ...datesOf(plan, run),
      ["rate", rate && `${rate.percent}%`],
    ]),
  ];
}

/**
 * @param {Plan} plan
 * @param {Row} row
 * @param {Tagged} rate
 */
function describeRate(plan, row, { name, percent = 100, run }) {
  return [
    make("h2", "", name || (percent < 100 ? "Slow stretch" : "Fast stretch")),
    factList([["rate", `${percent}%`], ["machine", row.name], ...datesOf(plan, run)]),
  ];
}

/**
 * @param {Plan} plan
 * @param {Pool} pool
 * @param {number} date
 */
function describeStaff(plan, { name, runs, free, used }, date) {
  const run = runs.at(date);
  if (!run) {
    return [];
  }
  const i = runs.passed(date);
  const use = used[i] > free[i] ? make("b", "fault", `${used[i]}: ${used[i] - free[i]} too many`) : String(used[i]);
  return [
    make("h2", "", `Staff: ${name}`),
    factList([["on shift", String(free[i])], ["in use", use], ...datesOf(plan, run)]),
  ];
}
