const FIRST_MEAN_RATE = 235_020;

/** The short names that ERA5's mean rates had until 2024, in the order of their paramIds. */
const MEAN_RATES = [
  "msror mssror msparfcs mser msmr mmtss mlspf msdwuvrf msparf mlspr mcpr msr mbld msshf",
  "mslhf msdwswrf msdwlwrf msnswrf msnlwrf mtnswrf mtnlwrf metss mntss mer - megwss mngwss",
  "mgwd mror mtnswrfcs mtnlwrfcs msnswrfcs msnlwrfcs mtdwswrf mvimd mtpr mcsr mlssr",
  "msdrswrf msdrswrfcs msdfswrf msdfswrfcs mcdneef mcdgppf mcderf mrr mcrr mlsrr msdwswrfcs",
  "msdwlwrfcs mper",
]
  .join(" ")
  .split(" ");

/** The paramId of a short name that old files have and ECMWF's tables no longer do. */
export function formerParamId(shortName: string): number | undefined {
  const place = MEAN_RATES.indexOf(shortName);
  return place < 0 ? undefined : FIRST_MEAN_RATE + place;
}
