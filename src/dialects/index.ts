// The kinds are exported so that a user's declaration file can name the type of a dialect.
export { array, type ArrayKind } from "./array.js";
export { asyncIterable, type AsyncIterableKind } from "./async-iterable.js";
export { eventually, type EventuallyKind } from "./eventually.js";
export { fantasyLand, type FantasyLandKind } from "./fantasy-land.js";
export { iterable, type IterableKind } from "./iterable.js";
export { nullable, type NullableKind } from "./nullable.js";
export { promise, type PromiseKind } from "./promise.js";
export { shortCircuit } from "./short-circuit.js";
