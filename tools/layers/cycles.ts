/** For each file, the files that it imports. */
export type ImportGraph = ReadonlyMap<string, readonly string[]>;

/** The shortest chain of imports from a file back to itself, with the file at both ends. */
function cycleThrough(start: string, graph: ImportGraph): string[] | undefined {
  // A map's iterator visits the entries that are added on the way, so this goes breadth first.
  const chains = new Map([[start, [start]]]);
  for (const [file, chain] of chains) {
    for (const next of graph.get(file) ?? []) {
      if (next === start) return [...chain, start];
      if (!chains.has(next)) chains.set(next, [...chain, next]);
    }
  }
  return undefined;
}

/** Cycles of imports, such that every file that is part of one is in at least one of them. */
export function findCycles(graph: ImportGraph): string[][] {
  const cycles: string[][] = [];
  for (const file of graph.keys()) {
    const cycle = cycles.some((each) => each.includes(file))
      ? undefined
      : cycleThrough(file, graph);
    if (cycle) cycles.push(cycle);
  }
  return cycles;
}
