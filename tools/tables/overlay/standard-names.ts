// CF names for WMO's edition 2 codes. They replace iris-grib's pairs for the same code, several of
// which hold on one level only or mistake precipitation for rain. The generator checks the units.
import type { NamePair } from "../../../packages/tables/src/storage/schema";
import { COLUMN, SEA_LEVEL, SURFACE, TOP } from "./levels";

const atSurface = (name: string, amount?: string): NamePair => ({ name, amount, level: SURFACE });
const integral = (name: string) => `integral_wrt_time_of_${name}`;
const integrable = (name: string, level = SURFACE) => ({ name, amount: integral(name), level });
// Types 10 and 200 are the whole atmosphere for NCEP.
const inColumn = (name: string): NamePair => ({ name, level: COLUMN, also: [1, 10, 200] });
const only = (...names: string[]): NamePair[] => [
  { name: names[0] },
  ...names.slice(1).map((name) => ({ name, writeOnly: true }) as const),
];
const atTropopause = (name: string): NamePair => ({ name, level: { first: { type: 7 } } });
const heatFlux = (kind: string): NamePair[] => [
  { ...integrable(`surface_downward_${kind}_heat_flux`), sense: "down" },
  { ...atSurface(`surface_upward_${kind}_heat_flux`), sense: "up" },
];

/** By code. When a name has several codes, the first here is written. An empty list gives none. */
export const NAME_PAIRS: Readonly<Record<string, readonly NamePair[]>> = {
  "0/0/17": [atSurface("surface_temperature")],
  "0/0/0": [
    atSurface("surface_temperature"),
    { name: "air_temperature" },
    atTropopause("tropopause_air_temperature"),
  ],
  "0/0/1": only("virtual_temperature"),
  "0/0/7": only("dew_point_depression"),
  "0/0/10": heatFlux("latent"),
  "0/0/11": heatFlux("sensible"),
  "0/0/27": only("wet_bulb_temperature"),

  "0/1/52": [atSurface("precipitation_flux", "precipitation_amount")],
  "0/1/37": [atSurface("convective_precipitation_flux", "convective_precipitation_amount")],
  "0/1/54": [atSurface("stratiform_precipitation_flux", "stratiform_precipitation_amount")],
  "0/1/53": [atSurface("snowfall_flux", "snowfall_amount")],
  "0/1/55": [atSurface("convective_snowfall_flux", "convective_snowfall_amount")],
  "0/1/56": [atSurface("stratiform_snowfall_flux", "stratiform_snowfall_amount")],
  "0/1/65": [atSurface("rainfall_flux", "rainfall_amount")],
  "0/1/76": [atSurface("convective_rainfall_flux", "convective_rainfall_amount")],
  "0/1/77": [atSurface("stratiform_rainfall_flux", "stratiform_rainfall_amount")],
  "0/1/79": [
    { ...atSurface("water_evapotranspiration_flux", "water_evaporation_amount"), sense: "up" },
  ],
  "0/1/60": only("surface_snow_amount"),
  "0/1/64": [inColumn("atmosphere_mass_content_of_water_vapor")],
  "0/1/3": [inColumn("atmosphere_mass_content_of_water_vapor")],
  "0/1/7": [atSurface("precipitation_flux", "precipitation_amount")],
  "0/1/8": only("precipitation_amount"),
  "0/1/9": only("stratiform_precipitation_amount"),
  "0/1/10": only("convective_precipitation_amount"),
  "0/1/11": only("surface_snow_thickness"),
  "0/1/13": only("surface_snow_amount"),
  "0/1/32": only("mass_fraction_of_graupel_in_air"),
  "0/1/22": only("cloud_liquid_water_mixing_ratio"),
  "0/1/82": only("cloud_ice_mixing_ratio"),
  "0/1/49": [],
  "0/1/51": [inColumn("atmosphere_mass_content_of_water")],
  "0/1/61": only("surface_snow_density"),
  "0/1/69": [inColumn("atmosphere_mass_content_of_cloud_liquid_water")],
  "0/1/70": [inColumn("atmosphere_mass_content_of_cloud_ice")],

  // A reader renames these where the grid's flags say that components follow the grid.
  "0/2/2": only("eastward_wind", "x_wind"),
  "0/2/3": only("northward_wind", "y_wind"),
  "0/2/4": only("atmosphere_horizontal_streamfunction"),
  "0/2/5": only("atmosphere_horizontal_velocity_potential"),
  "0/2/13": only("divergence_of_wind"),
  "0/2/14": only("ertel_potential_vorticity"),
  "0/2/62": [integrable("surface_downward_eastward_stress")],
  "0/2/63": [integrable("surface_downward_northward_stress")],

  "0/3/0": [
    atSurface("surface_air_pressure"),
    { name: "air_pressure_at_mean_sea_level", level: SEA_LEVEL },
    { name: "air_pressure" },
    atTropopause("tropopause_air_pressure"),
    { name: "air_pressure_at_freezing_level", level: { first: { type: 4 } } },
  ],
  "2/0/7": [atSurface("surface_altitude")],
  "0/3/5": [atSurface("surface_altitude"), { name: "geopotential_height" }],
  "0/3/4": [{ name: "geopotential" }, { ...atSurface("surface_geopotential"), writeOnly: true }],
  "0/3/6": [{ name: "altitude" }, atTropopause("tropopause_altitude")],
  "0/3/10": only("air_density"),
  "0/3/18": only("atmosphere_boundary_layer_thickness"),

  "0/4/7": [
    integrable("surface_downwelling_shortwave_flux_in_air"),
    { name: "toa_incoming_shortwave_flux", level: TOP },
    { name: "downwelling_shortwave_flux_in_air", writeOnly: true },
  ],
  "0/4/8": [
    atSurface("surface_upwelling_shortwave_flux_in_air"),
    { name: "toa_outgoing_shortwave_flux", level: TOP },
    { name: "upwelling_shortwave_flux_in_air", writeOnly: true },
  ],
  "0/4/9": [
    integrable("surface_net_downward_shortwave_flux"),
    integrable("toa_net_downward_shortwave_flux", TOP),
  ],
  "0/5/3": [
    integrable("surface_downwelling_longwave_flux_in_air"),
    { name: "downwelling_longwave_flux_in_air", writeOnly: true },
  ],
  "0/5/4": [
    atSurface("surface_upwelling_longwave_flux_in_air"),
    integrable("toa_outgoing_longwave_flux", TOP),
    { name: "upwelling_longwave_flux_in_air", writeOnly: true },
  ],
  "0/5/5": [
    integrable("surface_net_downward_longwave_flux"),
    { name: "toa_net_downward_longwave_flux", level: TOP },
  ],

  "0/6/1": [inColumn("cloud_area_fraction")],
  "0/6/2": only("convective_cloud_area_fraction"),
  "0/6/32": only("cloud_area_fraction_in_atmosphere_layer"),
  "0/6/7": [],
  "0/6/11": [],
  "0/7/6": [
    { name: "atmosphere_convective_available_potential_energy", level: COLUMN },
    { name: "atmosphere_convective_available_potential_energy" },
  ],
  "0/14/1": only("mass_fraction_of_ozone_in_air"),
  "0/19/1": [atSurface("surface_albedo")],

  "2/0/0": [atSurface("land_area_fraction"), { ...atSurface("land_binary_mask"), writeOnly: true }],
  "2/3/18": only("soil_temperature"),
  "2/0/3": only("mass_content_of_water_in_soil_layer"),
  "2/0/4": only("vegetation_area_fraction"),
  "2/0/13": only("canopy_water_amount"),
  "2/0/28": only("leaf_area_index"),
  "2/0/32": only("root_depth"),
  "2/0/25": only("volume_fraction_of_condensed_water_in_soil"),
  "2/0/42": [{ name: "runoff_flux", amount: "runoff_amount" }],
  "2/0/51": [atSurface("surface_runoff_flux", "surface_runoff_amount")],
  "2/0/52": [atSurface("subsurface_runoff_flux", "subsurface_runoff_amount")],
  "2/0/34": only("surface_runoff_amount"),
  "1/0/5": only("subsurface_runoff_amount"),

  "10/0/3": only("sea_surface_wave_significant_height"),
  "10/0/5": only("sea_surface_wind_wave_significant_height"),
  "10/0/8": only("sea_surface_swell_wave_significant_height"),
  "10/0/14": only("sea_surface_wave_from_direction"),
  "10/0/15": only("sea_surface_wave_mean_period"),
  "10/2/0": [atSurface("sea_ice_area_fraction")],
  "10/2/1": only("sea_ice_thickness"),
  "10/2/4": only("eastward_sea_ice_velocity", "sea_ice_x_velocity"),
  "10/2/5": only("northward_sea_ice_velocity", "sea_ice_y_velocity"),
  "10/2/8": only("sea_ice_temperature"),
  "10/1/2": only("eastward_sea_water_velocity", "sea_water_x_velocity"),
  "10/1/3": only("northward_sea_water_velocity", "sea_water_y_velocity"),
  "10/4/15": only("sea_water_temperature"),
  "10/4/18": only("sea_water_potential_temperature"),
  "10/3/0": [atSurface("sea_surface_temperature")],
};
