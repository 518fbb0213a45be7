// Originating centres whose habits differ, from common code table C-11.

/** The United States' National Centers for Environmental Prediction. */
export const NCEP = 7;

/** The United Kingdom's Met Office. */
export const MET_OFFICE = 74;

/** The European Centre for Medium-Range Weather Forecasts. */
export const ECMWF = 98;
