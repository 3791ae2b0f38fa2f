// What a card says of a task, and of the jobs that are due at a date.

/** @import { Bar, Deadline, Plan } from "./plan.js" */
/** @import { Run } from "./runs.js" */
import { make, swatch } from "./dom.js";
import { delayOf } from "./plan.js";
import { describeDate, describeDelay, describeLength, describeRun, factList, shortList } from "./words.js";

/**
 * @param {Plan} plan
 * @param {Bar} bar
 * @param {number} most Of its pauses to list.
 */
export function describeBar(plan, bar, most) {
  const lasts = bar.end > bar.start;
  const worked = bar.worked.total();
  return [
    make("h2", "", swatch(bar.paint), bar.name),
    ...bar.faults.map((fault) => make("p", "fault", `✕ ${fault}`)),
    factList([
      ["job", bar.job],
      ["due", describeDue(plan, bar)],
      [bar.members.length > 1 ? "crew" : "machine", describeMembers(bar)],
      ["staff", bar.staff?.join("; ")],
      ["family", bar.family],
      ["setup", bar.setup && `${describeLength(plan, bar.setup.length)}, ${bar.setup.kind}`],
      [lasts ? "start" : "at", describeDate(plan, bar.start)],
      ["end", lasts ? describeDate(plan, bar.end) : ""],
      ["work", bar.work === null ? "" : describeLength(plan, bar.work)],
      ["runs for", bar.work === null || bar.work === worked ? "" : describeLength(plan, worked)],
      ["rules", describeRules(plan, bar)],
      ["pauses", lasts ? countPauses(plan, bar) : ""],
    ]),
    shortList(pausesOf(plan, bar), most, ({ run, cause }) => [describeRun(plan, run), make("small", "", cause)]),
  ];
}

/**
 * @param {Plan} plan
 * @param {Bar} bar
 */
function describeDue(plan, bar) {
  const job = plan.jobs.get(bar.job);
  if (!job || job.due === null) {
    return undefined;
  }
  return make("span", "", `${plan.when(job.due)}; the job is `, describeDelay(plan, job));
}

/** @param {Bar} bar */
function describeMembers(bar) {
  return bar.members.join(", ") + (bar.nonExclusive ? ", left free for other tasks" : "");
}

/**
 * @param {Plan} plan
 * @param {Bar} bar
 */
function describeRules(plan, { maxPause, minRun }) {
  if (maxPause === 0) {
    return "it is not resumable";
  }
  const ofPauses = maxPause && `no pause over ${plan.howLong(maxPause)}`;
  const ofRuns = minRun && `no run under ${plan.howLong(minRun)}`;
  return [ofPauses, ofRuns].filter(Boolean).join(", ");
}

/**
 * @param {Plan} plan
 * @param {Bar} bar
 */
function countPauses(plan, bar) {
  const total = bar.end - bar.start - bar.worked.total();
  return total > 0 ? `${bar.causes.length}, in all ${describeLength(plan, total)}` : "none";
}

/**
 * @param {Plan} plan
 * @param {Bar} bar
 */
function pausesOf(plan, bar) {
  /** @type {{run: Run, cause: string}[]} */
  const pauses = [];
  let from = bar.start;
  for (const worked of [...bar.worked.list, { from: bar.end, to: bar.end }]) {
    if (worked.from > from) {
      pauses.push({ run: { from, to: worked.from }, cause: plan.causes[bar.causes[pauses.length]] });
    }
    from = worked.to;
  }
  return pauses;
}

/**
 * @param {Plan} plan
 * @param {Deadline} deadline
 * @param {number} most Of its jobs to list.
 */
export function describeDeadline(plan, { date, jobs }, most) {
  const latestFirst = [...jobs].sort((a, b) => delayOf(b) - delayOf(a));
  return [
    make("h2", "", `Due ${describeDate(plan, date)}`),
    shortList(latestFirst, most, (job) => {
      return [swatch(job.paint), `${job.name} ends ${plan.when(job.end)}, `, describeDelay(plan, job)];
    }),
  ];
}
