import type { NumericType } from "@grib/cf-encoding";

/** How an element is held in the library's memory. */
export interface ElementType {
  readonly dtype: NumericType | "string";
  /** In bytes. */
  readonly width: number;
  /** Whether it is the address of a string of any length. */
  readonly isPointer: boolean;
}
