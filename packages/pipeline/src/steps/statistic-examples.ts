/** The options of the examples of the everyday statistics, and their output where it is not netCDF. */
const EXAMPLES: Readonly<Record<string, readonly string[] | undefined>> = {
  mean: [
    "--by month -o monthly.grib2",
    "--by month-of-year --var tp --units mm/day",
    "--over area",
  ],
  sum: [
    "--by month --var tp -o totals.grib2",
    "--by day --utc-offset -5 --incomplete skip --var tp",
  ],
  min: ["--by day --var 2t -o daily.grib2", "--over member"],
  max: ["--by day --var 2t -o daily.grib2", "--by day --var 2t then mean --by month"],
  std: ["--by month", "--over member --ddof 0"],
  variance: ["--by season", "--over longitude"],
  median: ["--memory 512M", "--over area --weights area"],
  percentile: ["--percent 90 --by month-of-year", "--percent 10,50,90 --over member"],
  range: ["--by day --var 2t", "--window 24"],
  count: ["--by month", "--by year --var 2t --below '0 degC'"],
  trend: ["--per decade", "--by month-of-year"],
  stats: ["--of mean,min,max --by day", "--of count,longestRun --var tp --below '1 mm'"],
};

/** Command lines for a statistic. One without examples of its own gets two that fit its options. */
export function examplesOf(name: string, specs: object): string[] {
  const condition = "above" in specs ? " --var 2t --above '25 degC'" : "";
  const command = name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
  return (EXAMPLES[name] ?? [`--by month${condition}`, `--by year${condition}`]).map(
    (words) =>
      `${command} 'era5/*.grib' ${words}${words.includes(" -o ") ? "" : ` -o ${command}.nc`}`,
  );
}
