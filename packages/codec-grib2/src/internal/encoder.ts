// Apart from the main entry point, so that a page that only decodes does not fetch it.
import { fieldEncoder } from "@grib/codec-common/internal/field-encoder";
import type { FieldEncoder } from "@grib/codec-common/internal/field-encoder";

/** Packs the fields of edition 2 that are saved. Workers need it in their library to do so. */
export const grib2Encoder: FieldEncoder = /* @__PURE__ */ fieldEncoder(
  "grib2.encoder",
  async () => (await import("../writing/message")).packField,
);
