import type { Progress } from "@grib/array";

/** A job that is over sooner than this shows no bar. */
const DELAY_MILLISECONDS = 300;

/** A bar on standard error, with the rate and the time left. */
export interface ProgressBar {
  update(progress: Progress): void;
  /** Wipes the bar, so that a line can be printed. The next update draws it again. */
  clear(): void;
}

/** Makes a bar. Call it only when standard error is a terminal. */
export async function createProgressBar(): Promise<ProgressBar> {
  const { default: bars } = await import("cli-progress");
  const format = "{bar} {percentage}%  {rate} M values/s  {left} s left";
  const options = {
    format,
    barsize: 30,
    clearOnComplete: true,
    gracefulExit: false,
    linewrap: true,
  };
  const bar = new bars.SingleBar(options, bars.Presets.shades_classic);
  let started: number | undefined;
  let isShown = false;
  return {
    update({ done, total }) {
      const elapsed = performance.now() - (started ??= performance.now());
      if (elapsed < DELAY_MILLISECONDS || done === 0) return;
      const rate = (done / elapsed / 1000).toFixed(0);
      const left = Math.ceil(((total - done) / done) * (elapsed / 1000));
      if (!isShown) bar.start(total, done, { rate, left });
      isShown = true;
      bar.setTotal(total);
      bar.update(done, { rate, left });
    },
    clear() {
      if (isShown) bar.stop();
      isShown = false;
    },
  };
}
