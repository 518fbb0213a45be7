// What the two editions know of ECMWF's products. Any release may change it.

export {
  amountWindow,
  marsProduct,
  monthlyTiming,
  understatesRange,
  withTrueRange,
} from "../meaning/ecmwf-products";
export { marsLabel } from "../meaning/mars";
