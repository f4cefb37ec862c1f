// What compiled code imports. Nothing here is for hand-written code, but each export keeps its
// meaning for as long as JavaScript that calls it may exist.
export { _asGenerator, _iterate, _iterateRegions } from "./adopted/effect.js";
export {
  _awaitable,
  _failure,
  _firstStep,
  _isOk,
  _isPending,
  _leftOpen,
  _oneStep,
  _unwrapped,
} from "./adopted/safe-try.js";
export { _watch } from "./branching/branches.js";
export { _apart } from "./branching/streams.js";
export { _keep, _newVariables } from "./branching/variables.js";
export { _viewAt } from "./branching/views.js";
export { _empty, _filterable, _gate, _gated } from "./chain/filters.js";
export { _runLoops } from "./chain/loops.js";
export { _eachRun, _restartable } from "./chain/reruns.js";
export { _cursor, _keysIn } from "./common/iterators.js";
export { _link, _unset } from "./common/links.js";
export { _need } from "./common/members.js";
export { _callable, _toKey, _withReceiver } from "./common/operands.js";
export { _elements, _without } from "./common/patterns.js";
export { _tuple } from "./common/sealed.js";
export { _direct, _directUnit, _refusePromise } from "./direct/binders.js";
export { _casesOf, _failed } from "./direct/cases.js";
export { _await, _awaitUsing, _bindAwaited, _forAwait, _returnAwaited } from "./driven/async.js";
export { _fail, _runDialect } from "./driven/dialect.js";
export { _forOf, _forOfOnce, _loop } from "./driven/loops.js";
export { _tryCatch, _tryFinally, _using } from "./driven/try.js";
export { _directFailures, _directGroups } from "./groups/direct.js";
export { _mapError, _recover, _try } from "./groups/failures.js";
export { _allMethods } from "./groups/in-order.js";
export { _all, _allNamed, _validate } from "./groups/index.js";
export { _runMethods } from "./released/methods.js";
export { _wrapAwaited } from "./released/returns.js";
export { _view } from "./released/views.js";
