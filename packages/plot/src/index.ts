export { COLOUR_MAPS } from "./colour/maps";
export { checkPlotOptions, PLOT_KINDS, PLOT_STYLES, PROJECTIONS } from "./options";
export type { PlotOptions } from "./options";
export { plot, plotFrames } from "./plot";
export type { Frame } from "./plot";
