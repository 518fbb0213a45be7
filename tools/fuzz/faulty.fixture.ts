const held = [];
const target = (run) => ({
  samples: () => ["sample"],
  run: (input) => Buffer.from(input).toString() !== "sample" && run(),
});

/** Parsers with each kind of fault that the fuzzer must notice. */
export const TARGETS = {
  throws: target(() => new Array(-1)),
  spins: target(() => {
    for (;;);
  }),
  grows: target(() => {
    while (held.length < 8) held.push(Buffer.alloc(2 ** 26, 1));
    return new Promise(() => setInterval(() => undefined, 1000));
  }),
  stalls: target(() => new Promise(() => undefined)),
};
