/** The names of amounts that cannot be below zero. A tendency or an anomaly of one can. */
export const NEVER_NEGATIVE =
  /^(?!.*(tendency|anomaly|trend|minus|difference|net[ _](thermal|long))).*(precipitation|rain|snowfall|run-?off|sunshine|solar|short-?wave|downwards$|\b(tp|cp|lsp|sf|ssrd|strd)\b)/i;
