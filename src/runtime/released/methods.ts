// The method form's loops as the release 24a70cb compiled them: as regions of a flow.
import { _advance, type _Code, type _Flow, _newFlow } from "../driven/flow.js";
import { type _Next, _runLoops, type _Unit } from "../chain/loops.js";
import { _unlessThrown, _resume, _snapshot, type _Snapshot } from "../driven/snapshots.js";
import { _newVariables } from "../branching/variables.js";

export function _runMethods(of: _Unit, body: _Code<_Flow>): unknown {
  const flow = _newFlow(body, true);
  _newVariables(flow);
  return _runLoops(of, (run) => {
    const follow = (stop: _Snapshot): _Next => {
      const { kind, value } = _unlessThrown(stop);
      if (kind === "bind") return run.bind(value, (given) => follow(_resume(flow, stop, given)));
      return kind === "return" ? run.return(value) : run.tail(value);
    };
    _advance(flow, flow);
    return follow(_snapshot(flow));
  });
}
