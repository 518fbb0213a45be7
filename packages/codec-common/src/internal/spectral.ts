// What the two editions need to pack spherical harmonics. Any release may change it.

export { quantiseSpectral } from "../packings/quantise-spectral";
export { joinSpectral, requireTruncation, spectralParts } from "../packings/spectral";
