import type { BlockShape } from "./block";
import { RawDecoder, type Coder } from "./coders";
import { REFINEMENT, RUN, signContext, UNIFORM, zeroContexts } from "./contexts";

/** The bits of the three samples in the row below, in a pattern of neighbours. */
const BELOW = 0x1c0;

/** The three coding passes of annex D, which are the same in both directions. */
export class BlockPasses {
  /** Each array has a border of one sample. */
  private readonly stride: number;
  /** Given to an encoder. A decoder gathers them bit by bit. */
  private readonly magnitudes: Int32Array;
  private readonly negative: Uint8Array;
  /** 1 or −1 once a sample is significant. */
  private readonly signs: Int8Array;
  /** Which neighbours are significant, row by row from bit 0. */
  private readonly around: Uint16Array;
  /** The last plane in which each sample was coded, plus 1. */
  private readonly codedIn: Uint8Array;
  private readonly contexts: Uint8Array;

  constructor(
    private readonly shape: BlockShape,
    private readonly causal: boolean,
    coefficients?: Int32Array,
  ) {
    this.stride = shape.width + 2;
    const size = this.stride * (shape.height + 2);
    this.magnitudes = new Int32Array(size);
    this.negative = new Uint8Array(size);
    this.signs = new Int8Array(size);
    this.around = new Uint16Array(size);
    this.codedIn = new Uint8Array(size);
    this.contexts = zeroContexts().subarray(512 * shape.orientation);
    coefficients?.forEach((value, index) => {
      this.magnitudes[this.place(index)] = Math.abs(value);
      this.negative[this.place(index)] = value < 0 ? 1 : 0;
    });
  }

  private place(index: number): number {
    return index + 2 * Math.floor(index / this.shape.width) + this.stride + 1;
  }

  private neighbours(at: number, row: number): number {
    return this.causal && row === 3 ? this.around[at] & ~BELOW : this.around[at];
  }

  private codeBit(coder: Coder, context: number, at: number, plane: number): number {
    const bit = coder.code(context, (this.magnitudes[at] >> plane) & 1);
    this.magnitudes[at] |= bit << plane;
    this.codedIn[at] = plane + 1;
    return bit;
  }

  private codeSign(coder: Coder, at: number, row: number): void {
    const { signs, around, stride } = this;
    const below = this.causal && row === 3 ? 0 : signs[at + stride];
    const entry = signContext(signs[at - 1] + signs[at + 1], signs[at - stride] + below);
    const predicted = coder instanceof RawDecoder ? 0 : entry & 1;
    signs[at] = coder.code(entry >> 1, this.negative[at] ^ predicted) ^ predicted ? -1 : 1;
    for (let line = 0, bit = 0x100; line < 3; line++) {
      const left = at + (line - 1) * stride - 1;
      for (let x = 0; x < 3; x++, bit >>= 1) if (bit !== 0x10) around[left + x] |= bit;
    }
  }

  private codeSignificance(coder: Coder, at: number, row: number, plane: number): void {
    const context = this.contexts[this.neighbours(at, row)];
    if (this.codeBit(coder, context, at, plane)) this.codeSign(coder, at, row);
  }

  private propagate(coder: Coder, first: number, rows: number, plane: number): void {
    for (let row = 0, at = first; row < rows; row++, at += this.stride) {
      if (this.signs[at] !== 0 || this.neighbours(at, row) === 0) continue;
      this.codeSignificance(coder, at, row, plane);
    }
  }

  private refine(coder: Coder, first: number, rows: number, plane: number): void {
    for (let row = 0, at = first; row < rows; row++, at += this.stride) {
      if (this.signs[at] === 0 || this.codedIn[at] === plane + 1) continue;
      const refinedBefore = this.magnitudes[at] >> (plane + 1) > 1;
      const kind = refinedBefore ? 2 : this.neighbours(at, row) === 0 ? 0 : 1;
      this.codeBit(coder, REFINEMENT + kind, at, plane);
    }
  }

  /** Codes a column with nothing significant near it as a run. Gives the first row left to code. */
  private codeRun(coder: Coder, first: number, plane: number): number {
    const { stride, magnitudes } = this;
    for (let row = 0, at = first; row < 4; row++, at += stride) {
      if (this.signs[at] !== 0 || this.neighbours(at, row) !== 0) return 0;
    }
    let zeros = 0;
    while (zeros < 4 && magnitudes[first + zeros * stride] >> plane === 0) zeros++;
    if (!coder.code(RUN, zeros < 4 ? 1 : 0)) return 4;
    const row = 2 * coder.code(UNIFORM, (zeros >> 1) & 1) + coder.code(UNIFORM, zeros & 1);
    const at = first + row * stride;
    magnitudes[at] |= 1 << plane;
    this.codedIn[at] = plane + 1;
    this.codeSign(coder, at, row);
    return row + 1;
  }

  private cleanUp(coder: Coder, first: number, rows: number, plane: number): void {
    for (let row = rows === 4 ? this.codeRun(coder, first, plane) : 0; row < rows; row++) {
      const at = first + row * this.stride;
      if (this.signs[at] !== 0 || this.codedIn[at] === plane + 1) continue;
      this.codeSignificance(coder, at, row, plane);
    }
  }

  /** Runs one pass, counted from 0, over a block of so many bit planes. */
  run(coder: Coder, pass: number, planes: number): void {
    const { width, height } = this.shape;
    const plane = planes - 1 - Math.ceil(pass / 3);
    const kind = pass % 3;
    for (let top = 0; top < height; top += 4) {
      const rows = Math.min(4, height - top);
      const start = (top + 1) * this.stride + 1;
      for (let first = start; first < start + width; first++) {
        if (kind === 1) this.propagate(coder, first, rows, plane);
        else if (kind === 2) this.refine(coder, first, rows, plane);
        else this.cleanUp(coder, first, rows, plane);
      }
    }
  }

  /** Twice each coefficient, at the middle of what the passes so far leave open. */
  doubled(): Int32Array {
    return new Int32Array(this.shape.width * this.shape.height).map((_, index) => {
      const at = this.place(index);
      return this.signs[at] * (2 * this.magnitudes[at] + (1 << (this.codedIn[at] - 1)));
    });
  }
}
