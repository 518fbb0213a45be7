export { relativeHumidity } from "./humidity";
export { windDirection, windSpeed } from "./wind";
