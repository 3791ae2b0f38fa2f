// The address follows the view, so that a view can be sent to someone:
// plan.html#task-3&from=96&to=192&top=4&virtual=1,2&find=gear

/** @import { App } from "./app.js" */
import { spotOf } from "./spot.js";

/** Browsers refuse an address that changes much more often than this many milliseconds. */
const ADDRESS_REST = 200;

export class Address {
  /** @param {App} app */
  constructor(app) {
    this.app = app;
    app.showOpening();
    this.opening = app.view.dates;
    this.written = "";
    this.isResting = false;
  }

  /** Returns the view as a fragment, without what is as the page opens. */
  describeView() {
    const { plan, view, layout, sidebar, selected, job } = this.app;
    const parameters = new URLSearchParams();
    if (selected?.bar || view.from !== this.opening.from || view.dates.to !== this.opening.to) {
      // A tenth of a pixel is exact enough.
      const digits = Math.max(0, Math.ceil(Math.log10(10 * view.perDate)));
      parameters.set("from", String(Number(view.dates.from.toFixed(digits))));
      parameters.set("to", String(Number(view.dates.to.toFixed(digits))));
    }
    const top = layout.rowAt(layout.headHeight + 1);
    const virtual = plan.machines.filter((row) => row.virtual);
    const rest = {
      top: top === plan.rows[0] ? "" : top?.id,
      virtual: virtual.length === plan.machines.length ? "all" : virtual.map((row) => row.id).join(","),
      job,
      find: job ? "" : sidebar.input.value,
    };
    for (const [key, value] of Object.entries(rest)) {
      if (value) {
        parameters.set(key, value);
      }
    }
    const parts = [selected?.bar?.anchor, parameters.toString().replaceAll("%2C", ",")];
    return parts.filter(Boolean).join("&");
  }

  /** Writes the view into the address, now or after a rest. */
  follow() {
    if (this.isResting || !this.write()) {
      return;
    }
    this.isResting = true;
    setTimeout(() => {
      this.isResting = false;
      this.follow();
    }, ADDRESS_REST);
  }

  /** Tells whether the view had changed. */
  write() {
    const fragment = this.describeView();
    if (fragment === this.written) {
      return false;
    }
    this.written = fragment;
    const file = location.href.split("#")[0];
    changeHistory(() => history.replaceState(null, "", fragment ? `${file}#${fragment}` : file));
    return true;
  }

  /** Keeps the view for the browser's Back button, before a jump. */
  remember() {
    this.write();
    this.isResting = false;
    changeHistory(() => history.pushState(null, "", location.href));
  }

  /** Shows what the address says. What it leaves out, or gets wrong, is as the page opens. */
  obey() {
    const { app } = this;
    const { plan, view, layout, sidebar } = app;
    const parameters = new URLSearchParams(location.hash.slice(1));
    const virtual = parameters.get("virtual")?.split(",") ?? [];
    const virtualRows = plan.machines.filter((row) => virtual.includes(row.id) || virtual.includes("all"));
    layout.setVirtual(plan.machines, false);
    layout.setVirtual(virtualRows, true);
    sidebar.restore(parameters.get("find") ?? "", parameters.get("job") ?? "");
    layout.scrollTo(plan.rows.find((row) => row.id === parameters.get("top")) ?? plan.rows[0], 0);

    const bar = plan.shown.find(({ anchor }) => parameters.has(anchor));
    const from = Number.parseFloat(parameters.get("from") ?? "");
    const span = Number.parseFloat(parameters.get("to") ?? "") - from;
    app.select(bar && spotOf(bar));
    if (Number.isFinite(span) && span > 0) {
      view.set(from, span);
    } else if (bar) {
      app.visit(bar);
    } else {
      app.showOpening();
    }
    this.written = this.describeView();
  }
}

/**
 * A page in a sandboxed frame has no address of its own, and works without one.
 * @param {() => void} change
 */
function changeHistory(change) {
  try {
    change();
  } catch (error) {
    if (!(error instanceof DOMException)) {
      throw error;
    }
  }
}
