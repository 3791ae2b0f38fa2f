// The side panel: what a search finds, the violations, and the jobs.

/** @import { App } from "./app.js" */
/** @import { Bar, Row } from "./plan.js" */
/** @import { Job } from "./types.js" */
import { make, select, swatch } from "./dom.js";
import { trimLegend } from "./legend.js";
import { delayOf } from "./plan.js";
import { Search } from "./search.js";
import { counted, describeDelay } from "./words.js";

const MOST_FOUND = 100;
/** Up to this many pixels, the panel is closed at first. It is that of style/narrow.css. */
const NARROW = 800;

/**
 * Shows a section with a heading and a list, or hides it if there is no heading.
 * @param {string} id
 * @param {string} heading
 * @param {HTMLElement[]} items
 */
function fillSection(id, heading, items) {
  select(`#${id}`, HTMLElement).hidden = !heading;
  select(`#${id} h2`, HTMLElement).textContent = heading;
  const list = select(`#${id} ul`, HTMLElement);
  list.replaceChildren();
  for (const item of items) {
    list.append(make("li", "", item));
  }
}

/**
 * @param {Row[]} rows
 * @param {Bar[]} bars
 */
function countFound(rows, bars) {
  const pools = rows.filter((row) => row.pool).length;
  const machines = rows.length - pools;
  const counts = [machines > 0 && counted(machines, "machine"), pools > 0 && counted(pools, "pool")];
  return [counts.filter(Boolean).join(", "), counted(bars.length, "task")].filter(Boolean).join(" and ");
}

export class Sidebar {
  /** @param {App} app */
  constructor(app) {
    this.app = app;
    this.plan = app.plan;
    this.panel = select("#side", HTMLElement);
    this.toggle = select("#toggle-side", HTMLElement);
    this.input = select("#find", HTMLInputElement);
    this.search = new Search(app.plan);
    /** @type {(Row | Bar)[]} */
    this.found = [];
    this.visited = -1;

    this.listViolations();
    this.listJobs();
    this.labelToggle();
    trimLegend(app.plan);
    this.setOpen(innerWidth > NARROW);
    this.toggle.addEventListener("click", () => this.setOpen(this.panel.hidden));
    this.input.addEventListener("input", () => this.find());
    this.input.addEventListener("keydown", (event) => {
      if (event.key === "Enter") {
        this.visitNext(event.shiftKey ? -1 : 1);
      }
    });
  }

  /** @param {boolean} open */
  setOpen(open) {
    this.panel.hidden = !open;
    this.toggle.setAttribute("aria-expanded", String(open));
  }

  /**
   * @param {string} fragment
   * @param {() => void} follow
   * @param {(Node | string)[]} content
   */
  link(fragment, follow, content) {
    const link = make("a", "", ...content);
    link.href = `#${fragment}`;
    // Left to the browser, a link would end the search, and take the keyboard's focus away.
    link.addEventListener("click", (event) => {
      if (!event.ctrlKey && !event.metaKey && !event.shiftKey) {
        event.preventDefault();
        this.app.address.remember();
        this.markCurrent(link);
        follow();
      }
    });
    return link;
  }

  /** @param {Element | undefined} link */
  markCurrent(link) {
    this.panel.querySelector("[aria-current]")?.removeAttribute("aria-current");
    link?.setAttribute("aria-current", "true");
    // Opening a card may have made the panel smaller.
    requestAnimationFrame(() => link?.scrollIntoView({ block: "nearest" }));
  }

  /**
   * @param {Bar} bar
   * @param {string} note
   */
  barLink(bar, note) {
    const content = [swatch(bar.paint), make("b", "", bar.name), make("small", "", note)];
    if (bar.rows.length === 0) {
      return make("div", "unlinked", ...content, make("small", "", "It lies outside this picture."));
    }
    return this.link(bar.anchor, () => this.app.visit(bar), content);
  }

  /** @param {Row} row */
  rowLink(row) {
    const note = row.pool ? "staff" : `machine ${row.id} · ${counted(row.lanes.flat().length, "task")}`;
    return this.link(`top=${row.id}`, () => this.app.visitRow(row), [make("b", "", row.name), make("small", "", note)]);
  }

  /** @param {Job} job */
  jobLink(job) {
    const content = [swatch(job.paint), job.name];
    if (job.due !== null) {
      content.push(make("small", "", `due ${this.plan.when(job.due)} · `, describeDelay(this.plan, job)));
    }
    const follow = () => this.app.frameJob(job, this.pickJob(job.name));
    return this.link(new URLSearchParams({ job: job.name }).toString(), follow, content);
  }

  listViolations() {
    const items = this.plan.faults.map(({ reason, bar }) => {
      return bar ? this.barLink(bar, reason) : make("div", "unlinked", reason);
    });
    fillSection("violations", items.length > 0 ? counted(items.length, "violation") : "", items);
  }

  /** Lists the late jobs first. */
  listJobs() {
    const jobs = [...this.plan.jobs.values()].sort((a, b) => delayOf(b) - delayOf(a));
    const items = jobs.map((job) => this.jobLink(job));
    const late = this.plan.deadlines.length > 0 ? `, ${jobs.filter(delayOf).length || "none"} late` : "";
    fillSection("jobs", jobs.length > 0 ? counted(jobs.length, "job") + late : "", items);
  }

  labelToggle() {
    const wrong = this.plan.faults.length;
    const late = [...this.plan.jobs.values()].filter(delayOf).length;
    const verdicts = [wrong > 0 && counted(wrong, "violation"), late > 0 && `${late} late`];
    const allWell = this.plan.bars.length > 0 ? "No violations" : "Legend";
    this.toggle.textContent = verdicts.filter(Boolean).join(", ") || allWell;
    this.toggle.classList.toggle("failing", wrong > 0);
    this.toggle.classList.toggle("behind", late > 0);
  }

  /**
   * Finds the tasks of a job, and returns them.
   * @param {string} job
   */
  pickJob(job) {
    const bars = this.plan.shown.filter((bar) => bar.job === job);
    this.input.value = job;
    this.setFound([], bars, job);
    return bars;
  }

  find() {
    if (!this.input.value.trim()) {
      this.endSearch();
      return;
    }
    const { rows, bars } = this.search.find(this.input.value);
    this.setFound(rows, bars, "");
    this.setOpen(true);
    this.panel.scrollTop = 0;
  }

  /**
   * Repeats a search, or the choice of a job.
   * @param {string} text
   * @param {string} job
   */
  restore(text, job) {
    if (this.plan.jobs.has(job)) {
      this.pickJob(job);
    } else {
      this.input.value = text;
      this.find();
    }
  }

  /** Ends the search, and hands the keyboard to the plot. */
  clear() {
    this.input.value = "";
    this.endSearch();
    this.app.layout.canvas.focus({ preventScroll: true });
  }

  endSearch() {
    this.found = [];
    fillSection("found", "", []);
    this.app.highlight([], undefined, "");
  }

  /**
   * @param {Row[]} rows
   * @param {Bar[]} bars
   * @param {string} job
   */
  setFound(rows, bars, job) {
    this.found = [...rows, ...bars];
    this.visited = -1;
    const items = this.found.slice(0, MOST_FOUND).map((item) => {
      return "lanes" in item
        ? this.rowLink(item)
        : this.barLink(item, `${item.members.join(", ")} · ${this.plan.when(item.start)}`);
    });
    const cut = this.found.length > MOST_FOUND ? `; the first ${MOST_FOUND}` : "";
    fillSection("found", `${countFound(rows, bars)} found${cut}`, items);
    this.app.highlight(rows, bars, job);
  }

  /** @param {number} step */
  visitNext(step) {
    const count = this.found.length;
    if (count === 0) {
      return;
    }
    const next = this.visited + step;
    this.visited = next < 0 ? count - 1 : next % count;
    this.markCurrent(this.panel.querySelectorAll("#found a")[this.visited]);
    const item = this.found[this.visited];
    if ("lanes" in item) {
      this.app.visitRow(item);
    } else {
      this.app.visit(item);
    }
  }
}
