// Runs in each tab before the page's own script, to note its errors and time its frames.

(() => {
  const requestFrame = window.requestAnimationFrame.bind(window);
  const watched = {
    /** @type {string[]} */
    errors: [],
    /**
     * The milliseconds of each frame that the page asked for.
     * @type {number[]}
     */
    frames: [],
    /** The milliseconds until the first frame after loading was over. */
    painted: new Promise((resolve) => {
      addEventListener("load", () => requestFrame(() => requestFrame(() => resolve(performance.now()))));
    }),
    /** Resolves once all that is due has been drawn. */
    settled: () => new Promise((resolve) => requestFrame(() => requestFrame(() => resolve(true)))),
  };
  Object.assign(window, { watched });
  addEventListener("error", (event) => watched.errors.push(event.message));

  // A browser puts off layout and the filling of pixels, so both are forced to count.
  const copy = new OffscreenCanvas(1, 1).getContext("2d", { willReadFrequently: true });
  window.requestAnimationFrame = (draw) =>
    requestFrame((time) => {
      const began = performance.now();
      draw(time);
      document.documentElement.getBoundingClientRect();
      for (const canvas of document.querySelectorAll("canvas")) {
        copy?.drawImage(canvas, 0, 0);
        copy?.getImageData(0, 0, 1, 1);
      }
      watched.frames.push(performance.now() - began);
    });
})();
