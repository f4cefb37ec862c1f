// What compiled code imports. Nothing here is for hand-written code, but each export keeps its
// meaning for as long as JavaScript that calls it may exist.
export { _await, _awaitUsing, _bindAwaited, _forAwait, _returnAwaited } from "./async.js";
export { _fail, _runDialect } from "./dialect.js";
export { _runMethods } from "./drive.js";
export { _empty, _filterable, _gate, _gated } from "./filters.js";
export { _asGenerator, _iterate, _iterateRegions } from "./iterate.js";
export { _keysIn } from "./iterators.js";
export { _forOf, _forOfOnce, _loop } from "./loops.js";
export { _elements, _without } from "./patterns.js";
export {
  _awaitable,
  _failure,
  _firstStep,
  _isOk,
  _isPending,
  _leftOpen,
  _oneStep,
  _unwrapped,
} from "./safe-try.js";
export { _tryCatch, _tryFinally, _using } from "./try.js";
export { _link, _need, _toKey, _unset, _withReceiver } from "./values.js";
export { _keep, _newVariables } from "./variables.js";
export { _apart, _view, _watch } from "./views.js";
