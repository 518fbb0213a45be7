/** Streams of one forecast or analysis, each with the stream of its ensemble. */
export const ENSEMBLE_OF: Readonly<Record<string, string | undefined>> = {
  oper: "enfo",
  scda: "enfo",
  lwda: "elda",
  wave: "waef",
  scwv: "waef",
  moda: "edmo",
  mnth: "edmm",
  wamd: "ewmo",
  wamo: "ewmm",
};

/** Whether a stream holds no ensemble, so that its member 0 is no member. */
export function isDeterministic(stream: string | undefined): boolean {
  return stream !== undefined && ENSEMBLE_OF[stream] !== undefined;
}
