export { library } from "./library";
export { openSource } from "./sources";
