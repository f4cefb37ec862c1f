// The kinds are exported so that a user's declaration file can name the type of a dialect.
export { array, type ArrayKind } from "./array.js";
export { asyncIterable, type AsyncIterableKind } from "./streams/async-iterable.js";
export { eventually } from "./eventually.js";
export type { EventuallyKind } from "../types/eventually.js";
export { fantasyLand, type FantasyLandKind } from "./fantasy-land.js";
export { iterable, type IterableKind } from "./streams/iterable.js";
export { nullable, type NullableKind } from "./nullable.js";
export { promise, type PromiseKind } from "./promise.js";
export { shortCircuit } from "./short-circuit.js";
