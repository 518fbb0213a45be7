// What a cluster's worker needs. Any release may change it.

export { loadCluster } from "./cluster";
export { workingMemory } from "./running";
