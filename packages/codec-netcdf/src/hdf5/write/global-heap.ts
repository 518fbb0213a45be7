import { GribError } from "@grib/errors";
import { encodeText } from "../../text";
import { type Field, join, type Space, uint } from "./fields";

/** Of a collection, of each object in it, and of an element that points to one. */
const HEADER_BYTES = 16;
const LEAST_COLLECTION = 4096;

/** Writes the global heap, which holds strings and the lists of a variable's dimensions. */
export class GlobalHeap {
  private objects: Field[] = [];
  private address = 0;
  private length = 0;
  private free = 0;

  constructor(private readonly space: Space) {}

  /** Stores a sequence of `count` members, and gives the element that points to it. */
  add(bytes: Uint8Array, count = bytes.length): Field {
    const padding = new Uint8Array(-bytes.length & 7);
    const needed = HEADER_BYTES + bytes.length + padding.length;
    if (needed > this.free) {
      this.flush();
      this.length = Math.max(LEAST_COLLECTION, HEADER_BYTES + needed);
      this.address = this.space.reserve(this.length);
      this.free = this.length - HEADER_BYTES;
    }
    const index = this.objects.length + 1;
    this.objects.push([uint(index), uint(bytes.length), bytes, padding]);
    this.free -= needed;
    return [uint(count, 4), uint(this.address), uint(index, 4)];
  }

  /** Stores strings, and gives their elements. */
  addStrings(texts: readonly string[]): Uint8Array {
    const elements = new Uint8Array(HEADER_BYTES * texts.length);
    texts.forEach((text, k) => {
      if (text.includes("\0")) {
        throw new GribError(
          "unrepresentable",
          "netCDF cannot hold a string with a NUL character in it",
        );
      }
      elements.set(join(this.add(encodeText(text))), HEADER_BYTES * k);
    });
    return elements;
  }

  /** Writes the collection that is being filled. Object 0 stands for its free space. */
  flush(): void {
    if (this.objects.length === 0) return;
    const rest = this.free < HEADER_BYTES ? [] : [uint(0), uint(this.free)];
    const collection = new Uint8Array(this.length);
    collection.set(join("GCOL", uint(1, 4), uint(this.length), this.objects, rest));
    this.space.write(collection, this.address);
    [this.objects, this.free] = [[], 0];
  }
}
