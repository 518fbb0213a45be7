import type { GribField } from "./field";
import type { Span } from "./window";

/** A field as a message of its own: its bytes as stored or, for one of several, its sections. */
export async function extractMessage(field: GribField): Promise<Uint8Array> {
  const { source, sections } = field;
  if (!sections) return source.read(field.offset, field.length);
  const read = ({ offset, length }: Span) => source.read(offset, length);
  return field.meaning.edition.assemble(await Promise.all(sections.map(read)));
}

/** Pieces of bytes, one after another. */
export function joinBytes(pieces: readonly Uint8Array[]): Uint8Array {
  const joined = new Uint8Array(pieces.reduce((sum, piece) => sum + piece.length, 0));
  let position = 0;
  for (const piece of pieces) {
    joined.set(piece, position);
    position += piece.length;
  }
  return joined;
}
