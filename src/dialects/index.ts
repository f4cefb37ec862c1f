export { array } from "./array.js";
export { fantasyLand } from "./fantasy-land.js";
export { iterable } from "./iterable.js";
export { nullable } from "./nullable.js";
export { promise } from "./promise.js";
