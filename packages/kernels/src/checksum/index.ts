export { checkedBytes } from "./checked-bytes";
export type { CheckedBytes } from "./checked-bytes";
