import { PROBABILITIES, transition } from "./contexts";

/** Passes one decision: an encoder is told it, and a decoder ignores `bit` and finds it. */
export interface Coder {
  code(context: number, bit: number): number;
}

/** The MQ decoder of annex C.3. */
export class MqDecoder implements Coder {
  private position = 0;
  private register: number;
  private interval = 0x8000;
  private count = 0;

  constructor(
    private readonly bytes: Uint8Array,
    private readonly contexts: Uint8Array,
  ) {
    this.register = (bytes.at(0) ?? 0xff) << 16;
    this.load();
    this.register <<= 7;
    this.count -= 7;
  }

  private load(): void {
    const next = this.bytes.at(this.position + 1) ?? 0xff;
    const stuffed = (this.bytes.at(this.position) ?? 0xff) === 0xff;
    const marker = stuffed && next > 0x8f;
    if (!marker) this.position++;
    this.count = stuffed && !marker ? 7 : 8;
    this.register += (marker ? 0xff : next) << (16 - this.count);
  }

  code(context: number): number {
    const state = this.contexts[context];
    const probability = PROBABILITIES[state >> 1];
    const rest = this.interval - probability;
    const below = this.register >>> 16 < probability;
    const unlikely = below !== rest < probability;
    this.interval = below ? probability : rest;
    if (!below) this.register -= probability << 16;
    if (this.interval < 0x8000) this.contexts[context] = transition(state, unlikely);
    for (; this.interval < 0x8000; this.interval <<= 1, this.count--) {
      if (this.count === 0) this.load();
      this.register <<= 1;
    }
    return (state & 1) ^ (unlikely ? 1 : 0);
  }
}

/** Reads the plain bits of a bypassed pass. A byte after 0xff has only seven. */
export class RawDecoder implements Coder {
  private position = 0;
  private byte = 0;
  private count = 0;

  constructor(private readonly bytes: Uint8Array) {}

  code(): number {
    if (this.count === 0) {
      this.count = this.byte === 0xff ? 7 : 8;
      this.byte = this.bytes.at(this.position++) ?? 0xff;
    }
    return (this.byte >> --this.count) & 1;
  }
}

/** The MQ encoder of annex C.2. */
export class MqEncoder implements Coder {
  /** The first is not part of the stream. */
  private readonly bytes = [0];
  private register = 0;
  private interval = 0x8000;
  private count = 12;

  constructor(private readonly contexts: Uint8Array) {}

  private emit(): void {
    const { bytes } = this;
    const last = bytes.length - 1;
    if (bytes[last] !== 0xff && this.register >= 0x8000000) {
      bytes[last]++;
      this.register &= 0x7ffffff;
    }
    this.count = bytes[last] === 0xff ? 7 : 8;
    const kept = 27 - this.count;
    bytes.push(this.register >> kept);
    this.register &= (1 << kept) - 1;
  }

  code(context: number, bit: number): number {
    const state = this.contexts[context];
    const probability = PROBABILITIES[state >> 1];
    const rest = this.interval - probability;
    const unlikely = bit !== (state & 1);
    const below = unlikely !== rest < probability;
    this.interval = below ? probability : rest;
    if (!below) this.register += probability;
    if (this.interval < 0x8000) this.contexts[context] = transition(state, unlikely);
    for (; this.interval < 0x8000; this.interval <<= 1) {
      this.register <<= 1;
      if (--this.count === 0) this.emit();
    }
    return bit;
  }

  /** Ends the stream with as many ones as the interval allows. */
  finish(): Uint8Array {
    const end = this.register + this.interval;
    this.register |= 0xffff;
    if (this.register >= end) this.register -= 0x8000;
    for (let i = 0; i < 2; i++) {
      this.register <<= this.count;
      this.emit();
    }
    return Uint8Array.from(this.bytes.slice(1, this.bytes.at(-1) === 0xff ? -1 : undefined));
  }
}
