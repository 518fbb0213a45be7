import { GribError } from "@grib/errors";
import type { Device } from "./library";

/** `GCOL`, version 1. */
const SIGNATURE = [0x47, 0x43, 0x4f, 0x4c, 1, 0, 0, 0];
/** Of a collection, and of each object in it. Both have their size eight bytes in. */
const HEADER_BYTES = 16;
const LARGEST_COLLECTION = 2 ** 28;

function isSound(collection: Uint8Array): boolean {
  const view = new DataView(collection.buffer, collection.byteOffset, collection.length);
  let at = HEADER_BYTES;
  while (at + HEADER_BYTES <= collection.length) {
    const size = view.getUint32(at + 8, true);
    // Object 0 is the free space, whose size counts its header.
    const step = view.getUint16(at, true) === 0 ? size : HEADER_BYTES + 8 * Math.ceil(size / 8);
    if (step === 0) return false;
    at += step;
  }
  return at <= collection.length;
}

/**
 * Checks each global heap collection (the home of strings and dimension lists) as it is read. They
 * have no checksum, and HDF5 loops for ever on one in which a damaged size leads to zeros.
 */
export function checkingHeaps(device: Device): Device {
  return {
    size: () => device.size(),
    read(target, offset) {
      device.read(target, offset);
      if (target.length < HEADER_BYTES || SIGNATURE.some((byte, at) => target[at] !== byte)) return;
      const length = new DataView(target.buffer, target.byteOffset).getUint32(8, true);
      if (length <= Math.min(LARGEST_COLLECTION, device.size() - offset)) {
        const collection =
          length <= target.length ? target.subarray(0, length) : new Uint8Array(length);
        if (length > target.length) device.read(collection, offset);
        if (isSound(collection)) return;
      }
      const reason = "the netCDF-4 file is damaged: the sizes in a heap of strings do not add up";
      throw new GribError("damaged", reason, { offset });
    },
  };
}
