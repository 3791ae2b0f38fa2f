// Dates, lengths and counts as the page words them.

/** @import { Plan } from "./plan.js" */
/** @import { Run } from "./runs.js" */
/** @import { Job } from "./types.js" */
import { make } from "./dom.js";
import { delayOf } from "./plan.js";

/**
 * @param {Plan} plan
 * @param {number} date
 */
export function describeDate(plan, date) {
  return plan.clock ? `${plan.clock.format(date)} (date ${date})` : String(date);
}

/**
 * @param {Plan} plan
 * @param {number} dates
 */
export function describeLength(plan, dates) {
  return plan.clock ? `${plan.clock.formatLength(dates)} (${counted(dates, "date")})` : String(dates);
}

/**
 * @param {Plan} plan
 * @param {Run} run
 */
export function describeRun(plan, run) {
  return plan.clock ? `${plan.when(run.from)} for ${plan.howLong(run.to - run.from)}` : asInterval(run);
}

/**
 * Says whether a job that has a due date is late, and by how much.
 * @param {Plan} plan
 * @param {Job} job
 */
export function describeDelay(plan, job) {
  const delay = delayOf(job);
  if (delay === 0) {
    return make("span", "", "on time");
  }
  return make("span", "overdue", `${plan.clock ? plan.clock.formatDelay(delay) : delay} late`);
}

/**
 * @param {number} count
 * @param {string} noun
 */
export function counted(count, noun) {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

/** @param {Run} run */
export function asInterval(run) {
  return `${run.from}..${run.to - 1}`;
}

/**
 * Returns a table of those facts that have a value.
 * @param {[string, string | Node | undefined][]} facts
 */
export function factList(facts) {
  const rows = facts.flatMap(([term, value]) => (value ? [make("dt", "", term), make("dd", "", value)] : []));
  return make("dl", "", ...rows);
}

/**
 * Returns a list of the first items, which says how to see the rest.
 * @template Item
 * @param {Item[]} items
 * @param {number} most
 * @param {(item: Item) => (string | Node)[]} describe
 */
export function shortList(items, most, describe) {
  const list = make("ul", "");
  for (const item of items.slice(0, most)) {
    list.append(make("li", "", ...describe(item)));
  }
  if (items.length > most) {
    list.append(make("li", "", make("b", "", `Click to list all ${items.length}.`)));
  }
  return list;
}
