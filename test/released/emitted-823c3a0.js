// What the release 823c3a0 compiled to emitted-823c3a0.js. It also compiled source-24a70cb.js, with
// the option `adopt` on, to emitted-823c3a0-earlier.js. None of these files ever changes.
import { Effect } from "effect";
import { _all, _allMethods, _allNamed, _await, _bindAwaited, _callable, _cursor, _direct, _directGroups, _directUnit, _eachRun, _forOf, _keep, _loop, _need, _newVariables, _returnAwaited, _runDialect, _runLoops, _validate, _viewAt, _watch, _wrapAwaited } from "forcomp/runtime";
import { defineDialect } from "forcomp";
import { array, eventually, nullable, promise, shortCircuit } from "forcomp/dialects";
import { _iterateEffect } from "forcomp/effect";
import { effect } from "forcomp/effect";
import { result } from "forcomp/neverthrow";
import { err, ok } from "neverthrow";

class IO {
  constructor(run) {
    this.run = run;
  }
  static of(value) {
    return new IO(() => value);
  }
  flatMap(f) {
    return new IO(() => f(this.run()).run());
  }
  map(f) {
    return new IO(() => f(this.run()));
  }
}

class Maybe {
  constructor(...values) {
    this.values = values;
  }
  static of(value) {
    return new this(value);
  }
  flatMap(f) {
    return this.values.length > 0 ? f(this.values[0]) : this;
  }
}

const io = defineDialect({ of: IO.of, flatMap: (m, f) => m.flatMap(f) });
const outcome = shortCircuit({
  of: (value) => ({ value }),
  flatMap: (m, f) => ("value" in m ? f(m.value) : m),
  fail: (error) => ({ error }),
  orElse: (m, handle) => ("value" in m ? m : handle(m.error)),
});

const twice = (m) => [m.run(), m.run()];

function* rows(log) {
  try {
    yield* [1, 2, 3];
  } finally {
    log.push("closed");
  }
}

export const programs = {
  reruns: () =>
    twice(
      IO.of(true).flatMap(_eachRun(() =>
        _runLoops(
          (_value2) => IO.of(_value2),
          (_run) => {
            const out = [];
            const _after = () => _run.return(out);
            const _items = _cursor([1, 2], _run);
            const _repeat = (_at) => {
              if (!_at) return _after();
              const n = _items.value;
              return _run.bindAt(IO.of(n), _at, (_value) => {
                out.push(_value);
                return _repeat(_items.after(_at));
              });
            };
            return _repeat(_items.after());
          },
        ),
      )),
    ),
  dialectReruns: () =>
    twice(
      io.flatMap(io.of(true), _eachRun(() =>
        _runDialect(
          io,
          (_flow) => {
            const out = [];
            const _after = () => _flow.return(out);
            const _step = (_value) => {
              out.push(_value);
            };
            return _forOf(_flow, [1, 2], (n) => _flow.bind(IO.of(n), _step), _after);
          },
          { cleans: true },
        ),
      )),
    ),
  longLazyLoop: (log) =>
    _runLoops(
      (_value2) => IO.of(_value2),
      (_run) => {
        let sum = 0;
        const _after = (sum) => _run.tail(IO.of(sum));
        const _items = _cursor(rows(log), _run);
        const _repeat = (_at, sum) => {
          if (!_at) return _after(sum);
          const row = _items.value;
          const _after2 = (sum) => {
            if (row === 2) {
              _items.close();
              return _after(sum);
            }
            return () => _repeat(_items.after(_at), sum);
          };
          {
            let i = 0;
            const _repeat2 = (_again, sum, i) => {
              if (_again) i++;
              if (!(i < 20_000)) return _after2(sum);
              const _sum = sum;
              return _run.bind(IO.of(row), (_value) => {
                let sum = _sum;
                sum += _value;
                return _repeat2(_again + 1, sum, i);
              });
            };
            return _repeat2(0, sum, i);
          }
        };
        return _repeat(_items.after(), sum);
      },
    ).run(),
  dialectLoop: () =>
    _runDialect(io, (_flow) => {
      const _variables3 = _newVariables(_flow);
      let sum = 0;
      _variables3.track(() => sum, (_value2) => sum = _value2);
      const _after = () => _flow.return(sum);
      const _step = (_value) => {
        sum += _value;
      };
      return _loop(_flow, () => {
        if (!(sum < 20_000)) return _flow.exit(1, _after);
        return _flow.bind(IO.of(3), _step);
      });
    }).run(),
  receivers: () => {
    const tools = {
      factor: 2,
      times(n) {
        return this.factor * n;
      },
    };
    const _times = tools.times;
    return [1, 2].map((_value) => Reflect.apply(_callable(_times, "tools.times"), tools, [_value]));
  },
  directUnit: (log) =>
    [Maybe.of(2), new Maybe()].map(
      (second) =>
        (() => {
          const _binder = _directUnit(Maybe.of, Maybe);
          try {
            const _result = Maybe.of(1).flatMap(_binder.callback());
            if (_result !== _binder.success) return _binder.failure(_result);
            const _value = _binder.take();
            const _result2 = second.flatMap(_binder.callback());
            if (_result2 !== _binder.success) return _binder.failure(_result2);
            const _value2 = _binder.take();
            return Maybe.of(_value + _value2);
          } finally {
            log.push("cleaned");
          }
        })().values,
    ),
  directDialect: () =>
    Promise.all(
      [{ value: 2 }, { error: "no" }].map((second) =>
        (async () => {
          const _binder = _direct(outcome);
          const _result = outcome.flatMap(await Promise.resolve({ value: 1 }), _binder.callback());
          if (_result !== _binder.success) return _binder.failure(_result);
          let _value2 = _binder.take();
          if (_value2?.then) _value2 = await _value2;
          const first = _value2;
          const _result2 = outcome.flatMap(await second, _binder.callback());
          if (_result2 !== _binder.success) return _binder.failure(_result2);
          let _value = _binder.take();
          if (_value?.then) _value = await _value;
          return _wrapAwaited(Promise.resolve(first + _value), (_value3) => outcome.of(_value3));
        })(),
      ),
    ),
  directGroups: () => [
    (() => {
      const _binder = _directUnit(Maybe.of, Maybe);
      const _result = _all(_directGroups({ of: (_value2) => Maybe.of(_value2) }), [Maybe.of(1), Maybe.of(2)]).flatMap(_binder.callback());
      if (_result !== _binder.success) return _binder.failure(_result);
      const _value = _binder.take();
      return Maybe.of(_value);
    })().values,
    (() => {
      _need(outcome, "outcome", "fail", "$.validate");
      _need(outcome, "outcome", "orElse", "$.validate");
      const _binder = _direct(outcome);
      const _result = outcome.flatMap(_validate(_directGroups(outcome), { a: { error: 1 }, b: { value: 2 }, c: { error: 3 } }), _binder.callback());
      if (_result !== _binder.success) return _binder.failure(_result);
      const _value = _binder.take();
      return outcome.of(_value);
    })(),
  ],
  methodGroups: () =>
    _allMethods(undefined, [[1, 2], [3]]),
  groups: async () => [
    await (async () => {
      return await _allNamed(promise, { a: Promise.resolve(1), b: Promise.resolve(2) });
    })(),
    await (async () => {
      return await _all(promise, [1, 2, 3], async (n) => 2 * n, { concurrency: 2 });
    })(),
    result.from(_validate(result, [err("a"), ok(1), err("b")])).error,
  ],
  straightEffect: () =>
    Effect.runSync(
      _iterateEffect((_flow) =>
        _flow.bind(Effect.succeed(1), (_value) =>
          _flow.bind(Effect.sync(() => 2), (_value2) =>
            _flow.return(_value + _value2),
          ),
        ),
      ),
    ),
  pausingClosures: (log) =>
    Promise.all(
      array.defer(() => {
        const _variables = _newVariables();
        const _view = _viewAt(_variables);
        const _idCell = _watch(_variables, () => id, (_value2) => id = _value2);
        let id = 0;
        const resource = { [Symbol.asyncDispose]: async () => {
          const _view2 = _view.call();
          _view2.resume();
          try {
            return log.push(_idCell.value);
          } finally {
            _view2.pause();
          }
        } };
        function* down(n, ...{ _view3 = _view.call() }) {
          _view3.resume();
          try {
            if (n > 0) _view3.resume(yield* _view3.pause(_view3.over(down(n - 1))));
            _view3.resume(yield _view3.pause(_idCell.value * n));
          } finally {
            _view3.pause();
          }
        }
        async function use() {
          const _view4 = _view.call();
          _view4.resume();
          try {
            const _held = resource;
            await using _held2 = _view4.over(_held, false);
            using _pause = _view4.pauser();
            const seen = [];
            for (const value of _view4.over(down(1))) seen.push(_view4.resume(await _view4.pause(value)));
            {
              try {
                for await (const value of _view4.pause(_view4.over(down(2)))) {
                  _view4.resume();
                  try {
                    seen.push(value);
                  } finally {
                    _view4.pause();
                  }
                }
              } finally {
                _view4.resume();
              }
            }
            const [first = _view4.resume(await _view4.pause(Promise.resolve(0)))] = _view4.over(new Set([_idCell.value]));
            return [...seen, first];
          } finally {
            _view4.pause();
          }
        }
        return array.map([1, 2], _keep(_variables, (_value) => {
          const _view = _viewAt(_variables);
          id = _value;
          return use();
        }));
      }),
    ),
  nestedInViews: () =>
    Promise.all(
      array.defer(() => {
        const _variables2 = _newVariables();
        const _view5 = _viewAt(_variables2);
        const _idCell2 = _watch(_variables2, () => id, (_value2) => id = _value2);
        let id = 0;
        const ids = {
          *[Symbol.iterator](...{ _view6 = _view5.call() }) {
            _view6.resume();
            try {
              _view6.resume(yield* _view6.pause(_view6.over([_idCell2.value, _idCell2.value])));
            } finally {
              _view6.pause();
            }
          },
        };
        return array.map([1, 2], _keep(_variables2, (_value) => {
          const _view5 = _viewAt(_variables2);
          id = _value;
          return ((_dialect) => {
            _need(_dialect, "eventually(nullable)", "fromPromise", "async");
            return _runDialect(
              _dialect,
              (_flow) =>
                _view5.run((_view7) => {
                  const _variables3 = _newVariables(_flow);
                  let sum = 0;
                  _variables3.track(() => sum, (_value3) => sum = _value3);
                  const _after = () => _view7.run((_view7) => _returnAwaited(_flow, sum));
                  return _forOf(
                    _flow,
                    _view7.over(ids),
                    (each) =>
                      _view7.run((_view7) =>
                        _await(_flow, each, (_value) =>
                          _view7.run((_view7) =>
                            _bindAwaited(_flow, _value, (_value2) =>
                              _view7.run((_view7) => {
                                sum += _value2;
                              }),
                            ),
                          ),
                        ),
                      ),
                    _after,
                  );
                }),
              { cleans: true },
            );
          })(eventually(nullable));
        }));
      }),
    ),
};
