// The legend explains only what the plan has.

/** @import { Plan } from "./plan.js" */
import { select } from "./dom.js";
import { delayOf } from "./plan.js";

/** @param {Plan} plan */
export function trimLegend(plan) {
  const rates = plan.calendars.flatMap((calendar) => calendar.rates);
  const options = plan.calendars.flatMap((calendar) => calendar.options);
  const hasSample = {
    slow: rates.some(({ percent = 100 }) => percent < 100),
    fast: rates.some(({ percent = 100 }) => percent > 100),
    bought: options.some(({ bought }) => bought),
    unbought: options.some(({ bought }) => !bought),
    setup: plan.rows.some((row) => row.setups.size > 0),
    hollow: plan.shown.some((bar) => bar.nonExclusive),
    staff: plan.rows.some((row) => row.pool),
    due: plan.deadlines.length > 0,
    late: plan.shown.some(delayOf),
  };
  for (const [sample, isNeeded] of Object.entries(hasSample)) {
    select(`.legend li:has(.${sample})`, HTMLElement).hidden = !isNeeded;
  }
}
