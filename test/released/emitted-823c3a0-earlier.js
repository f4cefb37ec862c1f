// What the release 24a70cb compiled to emitted-24a70cb.js, with the option `adopt` on. Between them,
// these bodies call every export of its forcomp/runtime. Neither file ever changes.
import { Effect } from "effect";
import { _apart, _asGenerator, _await, _awaitUsing, _awaitable, _bindAwaited, _callable, _cursor, _elements, _empty, _fail, _failure, _filterable, _firstStep, _forAwait, _forOfOnce, _gate, _gated, _isOk, _isPending, _iterate, _iterateRegions, _keep, _keysIn, _leftOpen, _link, _need, _newVariables, _oneStep, _returnAwaited, _runDialect, _runLoops, _toKey, _tryCatch, _tryFinally, _unset, _unwrapped, _using, _viewAt, _watch, _withReceiver, _without } from "forcomp/runtime";
import { array, asyncIterable, iterable } from "forcomp/dialects";
import { _runEffect } from "forcomp/effect";
import { effect } from "forcomp/effect";
import { err, errAsync, ok, okAsync, safeTry } from "neverthrow";

const call = (closures) => [...closures].map((closure) => closure());

function* rows(log) {
  try {
    yield* [1, 2, 3];
  } finally {
    log.push("closed");
  }
}

async function collect(source) {
  const all = [];
  for await (const each of source) all.push(each);
  return all;
}

export const programs = {
  methodLoops: (log) =>
    _runLoops(
      (_value5) => Array.of(_value5),
      (_run) => {
        let sum = 0;
        const _after3 = (sum) => {
          if (!(sum < 30)) return _run.tail(_empty((_value4) => Array.of(_value4)));
          return _run.return(sum);
        };
        const _after2 = (sum) => {
          const _repeat3 = (_again, sum) => {
            if (!(sum % 2 === 0)) return _after3(sum);
            const _sum3 = sum;
            return _run.bind([1], (_value3) => {
              let sum = _sum3;
              sum += _value3;
              return _repeat3(_again + 1, sum);
            });
          };
          return _repeat3(0, sum);
        };
        const _after = (sum) => {
          const _items2 = _cursor(_keysIn({ a: 1, bc: 2 }), _run);
          const _repeat2 = (_at2, sum) => {
            if (!_at2) return _after2(sum);
            const key = _items2.value;
            const _sum2 = sum;
            return _run.bind([key.length, 10 * key.length], (_value2) => {
              let sum = _sum2;
              sum += _value2;
              return _repeat2(_items2.after(_at2), sum);
            });
          };
          return _repeat2(_items2.after(), sum);
        };
        const _items = _cursor(rows(log), _run);
        const _repeat = (_at, sum) => {
          if (!_at) return _after(sum);
          const row = _items.value;
          if (row === 3) {
            _items.close();
            return _after(sum);
          }
          const _sum = sum;
          return _run.bind([row], (_value) => {
            let sum = _sum;
            sum += _value;
            return _repeat(_items.after(_at), sum);
          });
        };
        return _repeat(_items.after(), sum);
      },
    ),
  longMethodLoop: () =>
    _runLoops(
      (_value2) => Array.of(_value2),
      (_run) => {
        let sum = 0;
        const _after = (sum) => _run.return(sum);
        {
          let i = 0;
          const _repeat = (_again, sum, i) => {
            if (_again) i++;
            if (!(i < 50_000)) return _after(sum);
            const _sum = sum;
            return _run.bindAt([1], _again, (_value) => {
              let sum = _sum;
              sum += _value;
              return _repeat(_again + 1, sum, i);
            });
          };
          return _repeat(0, sum, i);
        }
      },
    ),
  filter: () =>
    _filterable([1, 2, 3])
      .withFilter((a) => a !== 2)
      .map((a) => a),
  gates: () =>
    _gated([1, 2, 3], "map", 2, (a) =>
      _gate(
        () => a > 1,
        () => {
          a *= 2;
          return _gate(() => a < 6, () => a);
        },
      ),
    ),
  closures: () =>
    (() => {
      const _variables = _newVariables();
      const _view = _viewAt(_variables);
      let _mark2 = _unset("mark");
      const _markLink = _watch(_variables, () => _mark2, (_value2) => _mark2 = _value2);
      const _labelCell = _watch(_variables, () => label, (_value3) => label = _value3);
      let label = "row ";
      const show = () => _view.run((_view2) => _labelCell.value);
      const make = () => _view.run((_view3) => () => _view3.run((_view4) => _labelCell.value + _markLink.value.value));
      return [1, 2].map(_keep(_variables, (_value) => {
        const _view = _viewAt(_variables);
        label += _value;
        _mark2 = _link(() => mark);
        const mark = "!";
        return [() => _view.run((_view5) => _labelCell.value), () => _view.run((_view6) => show()), make()];
      }));
    })().map(call),
  gatedClosures: () =>
    call(
      (() => {
        let n = 0;
        const _n = n;
        return _gated([1, 2, 3], "map", 1, (_value) => {
          let n = _n;
          n += _value;
          const show = () => n;
          return _gate(() => show() !== 2, () => show);
        });
      })(),
    ),
  boundStream: () => [
    ...iterable.defer(() => {
      const _variables2 = _newVariables();
      const _view7 = _viewAt(_variables2);
      const _nCell = _watch(_variables2, () => n, (_value) => n = _value);
      let n = 0;
      return iterable.map(_apart(_variables2, iterable, {
        *[Symbol.iterator](...{ _view8 = _view7.bound.call() }) {
          _view8.resume();
          try {
            _view8.resume(yield _view8.pause(_nCell.value));
            _view8.resume(yield _view8.pause(_nCell.value));
          } finally {
            _view8.pause();
          }
        },
      }), _keep(_variables2, (first) => {
        const _view7 = _viewAt(_variables2);
        n += 5;
        return [first, n];
      }));
    }),
  ],
  operands: () => {
    const tools = {
      factor: 2,
      tag: function (_, n) {
        return this.factor * n;
      },
    };
    const _source = { b: 2 };
    const _found = _source["a"];
    const _after = (_chosen) => {
      const a = _chosen;
      const others = _without(_source, ["a"]);
      const _items = _elements([undefined, 4]);
      try {
        const _found2 = _items.at(0);
        const _after2 = (_chosen2) => {
          try {
            const c = _chosen2;
            const rest = _items.from(1);
            _items.close();
            const _key = _toKey(String(a));
            return [c].flatMap((_value3) => {
              const _operand = { [_key]: _value3 };
              const _tag = tools.tag;
              return [5].map((_value4) =>
                [_operand, others, rest, _withReceiver(_callable(_tag, "tools.tag"), tools)`${_value4}`],
              );
            });
          } catch (_error2) {
            _items.fail(_error2);
          }
        };
        if (_found2 === undefined) {
          return [3].flatMap((_value2) => {
            try {
              return _after2(_value2);
            } catch (_error) {
              _items.fail(_error);
            }
          });
        } else {
          return _after2(_found2);
        }
      } catch (_error3) {
        _items.fail(_error3);
      }
    };
    if (_found === undefined) {
      return [1].flatMap(_after);
    } else {
      return _after(_found);
    }
  },
  cleanups: (log, d = array) => {
    _need(d, "d", "tryFinally", "finally");
    _need(d, "d", "tryCatch", "catch");
    _need(d, "d", "empty", "guard");
    return _runDialect(
      d,
      (_flow) => {
        const _file = { [Symbol.dispose]: () => log.push("disposed") };
        return _using(_flow, _file, () =>
          _tryFinally(
            _flow,
            () =>
              _tryCatch(
                _flow,
                () =>
                  _flow.bind([1, 2, 3], (n) => {
                    if (!(n !== 2)) return _fail(_flow, d.empty());
                    if (n === 3) throw "thrown";
                    return _flow.return(n);
                  }),
                (error) => _flow.return(error),
              ),
            () => {
              log.push("cleaned");
            },
          ),
        );
      },
      { cleans: true, tries: true, catches: true },
    );
  },
  waits: (log) =>
    collect(
      _runDialect(
        asyncIterable,
        (_flow) => {
          const _variables3 = _newVariables(_flow);
          const _file = { [Symbol.asyncDispose]: async () => log.push("disposed") };
          return _awaitUsing(_flow, _file, () =>
            _await(_flow, Promise.resolve(10), (sum) => {
              _variables3.track(() => sum, (_value2) => sum = _value2);
              const _after = () =>
                _bindAwaited(_flow, [Promise.resolve(1), 2], (_value) =>
                  _returnAwaited(_flow, sum + _value),
                );
              return _forAwait(
                _flow,
                rows(log),
                (row) => {
                  sum += row;
                },
                _after,
              );
            }),
          );
        },
        { cleans: true, tries: true },
      ),
    ),
  effects: (log) =>
    Effect.runSync(
      _runEffect(
        (_flow) => {
          let sum = 0;
          const _after = () => _flow.return(sum);
          return _forOfOnce(
            _flow,
            rows(log),
            (row) =>
              _flow.bind(Effect.sync(() => row), (_value) => {
                sum += _value;
                if (row === 2) return _flow.exit(1, _after);
              }),
            _after,
          );
        },
        { cleans: true },
      ),
    ),
  adoptedEffects: () => {
    const twice = Effect.fn(_asGenerator(function (n) {
      return _iterate((_flow) =>
        _flow.bind(Effect.succeed(n), (_value) => _flow.return(2 * _value)),
      );
    }));
    return Effect.runSync(
      Effect.gen(function () {
        return _iterateRegions((_flow) => {
          let sum = 0;
          const _after = () => _flow.return(sum);
          const _step = (_value) => {
            sum += _value;
          };
          return _forOfOnce(_flow, [1, 2], (n) => _flow.bind(twice(n), _step), _after);
        });
      }),
    );
  },
  adoptedResults: (log) => [
    (function () {
      const _ok = ok;
      let _result = ok(1);
      if (!_isOk(_result) && !(_result = _firstStep(_result)).done) return _result.value;
      const _value = _result.value;
      let _result2 = _unwrapped(ok(2));
      if (!_isOk(_result2) && !(_result2 = _firstStep(_result2)).done) return _result2.value;
      const _value2 = _result2.value;
      return _ok(_value + _value2);
    })().value,
    (function () {
      const _run = { failed: false };
      for (const row of _leftOpen(rows(log), _run)) {
        let _result = err(row);
        if (!_isOk(_result) && !(_result = _firstStep(_result)).done) {
          _run.failed = true;
          return _result.value;
        }
      }
      return ok(0);
    })().error,
  ],
  adoptedAsyncResults: async () => [
    await safeTry(_oneStep(async function () {
      const _ok = ok;
      const _result = await _awaitable(okAsync(1));
      if (_result.isErr()) return { value: _failure(_result) };
      let _value = _result.value;
      if (_isPending(_result)) _value = await _value;
      const _result2 = await _awaitable(ok(Promise.resolve(2)));
      if (_result2.isErr()) return { value: _failure(_result2) };
      let _value2 = _result2.value;
      if (_isPending(_result2)) _value2 = await _value2;
      return { value: await _ok(_value + _value2) };
    })).unwrapOr(0),
    await safeTry(_oneStep(async function () {
      const _ok = ok;
      const _result = await _awaitable(errAsync("failed"));
      if (_result.isErr()) return { value: _failure(_result) };
      let _value = _result.value;
      if (_isPending(_result)) _value = await _value;
      return { value: await _ok(_value) };
    })).match(String, String),
  ],
};
