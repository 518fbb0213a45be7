export { parsePosition } from "./angles";
export type { Position } from "./angles";
export { readRegions } from "./regions";
export type { RegionFileOptions } from "./regions";
export { readStations } from "./stations";
export type { Stations } from "./stations";
export type { PlaceFileOptions } from "./table";
export { readTrack } from "./track";
export type { Track, TrackFileOptions, TrackLevels } from "./track";
