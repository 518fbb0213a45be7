import type { DenseArray } from "../dense";
import { bytesPerElement } from "../dtype";
import type { Region } from "./plan";
import { containsRegion, intersectRegions, regionSize } from "./region";

/** One reader's request for a region of a plan or source that other readers share. */
export interface Request {
  readonly reader: number;
  /** Requests with equal keys are for regions of the same plan or source. */
  readonly key: string;
  /** Compared element by element: the least is served first. */
  readonly order: readonly number[];
  readonly region: Region;
  /** Reads a region. It may make requests of its own, under other keys. */
  produce(region: Region): Promise<DenseArray>;
}

/** Something read, which covers the region that was asked for. */
export interface Piece {
  readonly region: Region;
  readonly values: DenseArray;
}

interface Waiter extends Request {
  resolve(piece: Piece): void;
  reject(error: unknown): void;
}

function precedes(a: readonly number[], b: readonly number[]): boolean {
  const at = a.findIndex((value, each) => value !== b[each]);
  return at >= 0 && a[at] < b[at];
}

function bytesOf({ region, values }: Piece): number {
  return regionSize(region) * bytesPerElement(values.dtype);
}

/**
 * Keeps several readers in step. Nothing is read until all of them wait; then the request that is
 * furthest behind is served, to everyone who wants it, and kept a while for those who soon will.
 */
export class ReadScheduler {
  private readonly readers: Set<number>;
  private readonly budget: number;
  private waiters: Waiter[] = [];
  private readonly producing = new Set<string>();
  /** Oldest first. */
  private readonly kept = new Map<string, Piece[]>();
  private keptBytes = 0;
  private readonly identities = new WeakMap<object, number>();
  private identified = 0;
  private failure?: { readonly error: unknown };

  /** Readers are numbered from 0. `budget` is the most bytes to keep. */
  constructor(readers: number, budget: number) {
    this.readers = new Set(Array.from({ length: readers }, (_, reader) => reader));
    this.budget = budget;
  }

  async request(request: Request): Promise<Piece> {
    if (this.failure) throw this.failure.error;
    const piece = this.kept
      .get(request.key)
      ?.find(({ region }) => containsRegion(region, request.region));
    if (piece) return piece;
    return new Promise((resolve, reject) => {
      this.waiters.push({ ...request, resolve, reject });
      this.serve();
    });
  }

  /** A number that is the same for the same object, for use in keys. */
  identify(thing: object): number {
    const known = this.identities.get(thing);
    if (known !== undefined) return known;
    this.identities.set(thing, ++this.identified);
    return this.identified;
  }

  /** Stops waiting for a reader that has finished. */
  leave(reader: number): void {
    this.readers.delete(reader);
    this.serve();
  }

  /** Ends every request, present and future, with an error. */
  fail(error: unknown): void {
    this.failure ??= { error };
    for (const waiter of this.waiters.splice(0)) waiter.reject(this.failure.error);
  }

  private serve(): void {
    const waiting = new Set(this.waiters.map(({ reader }) => reader));
    if ([...this.readers].some((reader) => !waiting.has(reader))) return;
    const ready = this.waiters.filter(({ key }) => !this.producing.has(key));
    if (ready.length === 0) return;
    const chosen = ready.reduce((best, next) => (precedes(next.order, best.order) ? next : best));
    let { region } = chosen;
    for (const other of ready) {
      if (other.key !== chosen.key || !intersectRegions(other.region, region)) continue;
      region = {
        start: region.start.map((at, axis) => Math.min(at, other.region.start[axis])),
        stop: region.stop.map((at, axis) => Math.max(at, other.region.stop[axis])),
      };
    }
    this.waiters = this.waiters.filter((waiter) => waiter !== chosen);
    this.producing.add(chosen.key);
    chosen.produce(region).then(
      (values) => this.deliver(chosen, { region, values }),
      (error: unknown) => {
        this.waiters.push(chosen);
        this.fail(error);
      },
    );
  }

  private deliver(producer: Waiter, piece: Piece): void {
    const { key } = producer;
    this.producing.delete(key);
    this.kept.set(key, [...(this.kept.get(key) ?? []), piece]);
    this.keptBytes += bytesOf(piece);
    for (const [oldKey, pieces] of this.kept) {
      if (this.keptBytes <= this.budget || oldKey === key) break;
      this.kept.delete(oldKey);
      for (const old of pieces) this.keptBytes -= bytesOf(old);
    }
    const served = this.waiters.filter(
      (waiter) => waiter.key === key && containsRegion(piece.region, waiter.region),
    );
    this.waiters = this.waiters.filter((waiter) => !served.includes(waiter));
    for (const waiter of [producer, ...served]) waiter.resolve(piece);
    this.serve();
  }
}
