// Generated from assembly/checksum.ts by scripts/generate.mjs. Do not edit.

/** The WebAssembly module, as base64. */
export const binary: string =
  "AGFzbQEAAAABBgFgAX8BfAIPAQNlbnYGbWVtb3J5AgAAAwIBAAcVAghjaGVja3N1bQAABm1lbW9yeQIACsoBAccBAwF+AnsBf/0MAQAAAAEAAAABAAAAAQAAACECA0AgACAESwRAIAMgAiAE/QAEAP2uASIC/a4BIQMgBEEQaiEEDAELCyAArSAC/R0AhUKV+Kn6l7fem55/fiIBIAFCIIiFIAL9HQGFQpX4qfqXt96bnn9+IgEgAUIgiIUgA/0dAIVClfip+pe33puef34iASABQiCIhSAD/R0BhUKV+Kn6l7fem55/fiIBQiCIIAGFQpX4qfqXt96bnn9+IgEgAUIgiIVCDIi6Cw==";
