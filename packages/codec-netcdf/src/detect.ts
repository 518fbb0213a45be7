const HDF5_SIGNATURE = [0x89, 0x48, 0x44, 0x46, 0x0d, 0x0a, 0x1a, 0x0a];

/** 1 (classic), 2 (64-bit offset) or 5 (64-bit data), if the bytes start such a file. */
export function classicVersion(head: Uint8Array): 1 | 2 | 5 | undefined {
  const version = head[3];
  if (head[0] !== 0x43 || head[1] !== 0x44 || head[2] !== 0x46) return undefined;
  return version === 1 || version === 2 || version === 5 ? version : undefined;
}

/** Where HDF5's superblock is: at 0, or after a user block of 512 × 2ⁿ bytes. */
export function superblockOffset(head: Uint8Array): number | undefined {
  for (let at = 0; at < head.length; at = Math.max(512, 2 * at)) {
    if (HDF5_SIGNATURE.every((byte, k) => head[at + k] === byte)) return at;
  }
  return undefined;
}

/** Whether a file's first bytes are those of netCDF, in any flavour. */
export function looksLikeNetcdf(head: Uint8Array): boolean {
  return classicVersion(head) !== undefined || superblockOffset(head) !== undefined;
}
