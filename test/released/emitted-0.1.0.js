var __addDisposableResource = (this && this.__addDisposableResource) || function (env, value, async) {
    if (value !== null && value !== void 0) {
        if (typeof value !== "object" && typeof value !== "function") throw new TypeError("Object expected.");
        var dispose, inner;
        if (async) {
            if (!Symbol.asyncDispose) throw new TypeError("Symbol.asyncDispose is not defined.");
            dispose = value[Symbol.asyncDispose];
        }
        if (dispose === void 0) {
            if (!Symbol.dispose) throw new TypeError("Symbol.dispose is not defined.");
            dispose = value[Symbol.dispose];
            if (async) inner = dispose;
        }
        if (typeof dispose !== "function") throw new TypeError("Object not disposable.");
        if (inner) dispose = function() { try { inner.call(this); } catch (e) { return Promise.reject(e); } };
        env.stack.push({ value: value, dispose: dispose, async: async });
    }
    else if (async) {
        env.stack.push({ async: true });
    }
    return value;
};
var __disposeResources = (this && this.__disposeResources) || (function (SuppressedError) {
    return function (env) {
        function fail(e) {
            env.error = env.hasError ? new SuppressedError(e, env.error, "An error was suppressed during disposal.") : e;
            env.hasError = true;
        }
        var r, s = 0;
        function next() {
            while (r = env.stack.pop()) {
                try {
                    if (!r.async && s === 1) return s = 0, env.stack.push(r), Promise.resolve().then(next);
                    if (r.dispose) {
                        var result = r.dispose.call(r.value);
                        if (r.async) return s |= 2, Promise.resolve(result).then(next, function(e) { fail(e); return next(); });
                    }
                    else s |= 1;
                }
                catch (e) {
                    fail(e);
                }
            }
            if (s === 1) return env.hasError ? Promise.reject(env.error) : Promise.resolve();
            if (env.hasError) throw env.error;
        }
        return next();
    };
})(typeof SuppressedError === "function" ? SuppressedError : function (error, suppressed, message) {
    var e = new Error(message);
    return e.name = "SuppressedError", e.error = error, e.suppressed = suppressed, e;
});
// What version 0.1.0 compiled to emitted-0.1.0.js, with `forcomp FILE`. Neither file ever changes.
import { array, iterable, nullable, promise } from "forcomp/dialects";
import { effect } from "forcomp/effect";
import { result, resultAsync } from "forcomp/neverthrow";
import { observable } from "forcomp/rxjs";
export const aliased = {
    straight: (t, d) => d.defer(() => d.flatMap(t.one(1), (a) => {
        const _after = (_chosen) => {
            const b = _chosen;
            return t.one(a + b);
        };
        if (a > 0) {
            return d.flatMap(t.one(2), _after);
        }
        else {
            return _after(0);
        }
    })),
    loops: (t, d) => d.defer(() => {
        let sum = 0;
        const _save = () => {
            const _sum2 = sum;
            return () => {
                sum = _sum2;
            };
        };
        const _after2 = () => d.of(sum);
        const _after = () => _forOf(d, _keysIn({ ab: 0, c: 0 }), (key, _scope3) => {
            const _sum3 = sum;
            return _scope3.flatMap(t.one(key.length), (_value2) => {
                sum = _sum3;
                sum += _value2;
                return _scope3.next();
            });
        }, _after2, 32, _save);
        return _forOf(d, t.rows(), (row, _scope2) => {
            {
                let i = 0;
                const _save2 = () => {
                    const _restore = _save();
                    const _i2 = i;
                    return () => {
                        _restore();
                        i = _i2;
                    };
                };
                return _loop(_scope2, (_scope) => {
                    if (_scope.index > 0)
                        i++;
                    if (i === 2)
                        return _scope.exit(() => _scope2.next());
                    const _sum = sum;
                    const _i = i;
                    return _scope.flatMap(t.one(row), (_value) => {
                        sum = _sum;
                        i = _i;
                        sum += _value;
                        if (sum > 6)
                            return _scope.exit(_after, _scope2);
                        return _scope.next();
                    });
                }, 32, _save2);
            }
        }, _after, 32, _save);
    }),
    longLoop: (t, d) => d.defer(() => {
        let sum = 0;
        const _save = () => {
            const _sum2 = sum;
            return () => {
                sum = _sum2;
            };
        };
        const _after = () => d.of(sum);
        return _loop(d, (_scope) => {
            if (!(sum < 20_000))
                return _scope.exit(_after);
            const _sum = sum;
            return _scope.flatMap(t.one(1), (_value) => {
                sum = _sum;
                sum += _value;
                return _scope.next();
            });
        }, 32, _save);
    }),
    guarded: (t, d) => {
        _need(d, "d", "empty", "guard");
        return d.defer(() => d.flatMap(t.one(1), (a) => {
            if (!(a === 1))
                return d.empty();
            t.log("passed");
            if (!(a === 2))
                return d.empty();
            return d.of(a);
        }));
    },
    caught: (t, d) => {
        _need(d, "d", "tryCatch", "catch");
        _need(d, "d", "tryFinally", "finally");
        return d.defer(() => _tryFinally(d, (_scope) => _tryCatch(_scope, (_scope2) => _scope2.flatMap(t.one(1), () => {
            throw "thrown";
        }), (error) => _scope.flatMap(t.one(error), (_value2) => _scope.exit(() => d.of(_value2)))), () => {
            const _log = t.log;
            return d.map(t.one("cleaned"), (_value) => {
                Reflect.apply(_log, t, [_value]);
                return true;
            });
        }));
    },
    stopped: (t, d) => {
        _need(d, "d", "tryCatch", "catch");
        _need(d, "d", "tryFinally", "finally");
        return d.defer(() => _forOf(d, t.rows(), (row, _scope) => _tryFinally(_scope, (_scope2) => _tryCatch(_scope2, (_scope3) => _scope3.flatMap(t.stop(row), () => _scope3.exit(() => _scope.next(), _scope2)), () => {
            t.log("caught");
            return _scope2.exit(() => _scope.next());
        }), () => {
            t.log("cleaned");
            return d.of(true);
        }), () => d.of(undefined), 32));
    },
    disposed: (t, d) => {
        _need(d, "d", "tryFinally", "using");
        return d.defer(() => {
            const _first = t.resource("first");
            return _using(d, _first, (_scope) => {
                const _resource = t.resource;
                return _scope.flatMap(t.one("second"), (_value) => {
                    const _second = Reflect.apply(_resource, t, [_value]);
                    return _using(_scope, _second, (_scope2) => _scope2.flatMap(t.one("thrown"), (_value2) => {
                        throw _value2;
                    }));
                });
            });
        });
    },
};
export const direct = {
    array: (t) => array.defer(() => {
        const _resource = t.resource("disposed");
        return _using(array, _resource, (_scope) => {
            let sum = 0;
            const _save = () => {
                const _sum2 = sum;
                return () => {
                    sum = _sum2;
                };
            };
            const _after = () => {
                const _result = sum;
                return _scope.exit(() => array.of(_result));
            };
            return _forOf(_scope, t.rows(), (row, _scope2) => _tryCatch(_scope2, (_scope3) => {
                const _sum = sum;
                return _scope3.flatMap(t.one(row), (_value) => {
                    sum = _sum;
                    sum += _value;
                    if (row === 2)
                        throw 10;
                    return _scope3.exit(() => _scope2.next());
                });
            }, (error) => {
                sum += error;
                return _scope2.next();
            }, _save), _after, 32, _save);
        });
    }),
    iterable: (t) => iterable.defer(() => {
        const _resource = t.resource("disposed");
        return _using(iterable, _resource, (_scope) => {
            let sum = 0;
            const _save = () => {
                const _sum2 = sum;
                return () => {
                    sum = _sum2;
                };
            };
            const _after = () => {
                const _result = sum;
                return _scope.exit(() => iterable.of(_result));
            };
            return _forOf(_scope, t.rows(), (row, _scope2) => _tryCatch(_scope2, (_scope3) => {
                const _sum = sum;
                return _scope3.flatMap(t.one(row), (_value) => {
                    sum = _sum;
                    sum += _value;
                    if (row === 2)
                        throw 10;
                    return _scope3.exit(() => _scope2.next());
                });
            }, (error) => {
                sum += error;
                return _scope2.next();
            }, _save), _after, 32, _save);
        });
    }),
    nullable: (t) => {
        const env_1 = { stack: [], error: void 0, hasError: false };
        try {
            const _resource = __addDisposableResource(env_1, t.resource("disposed"), false);
            let sum = 0;
            for (const row of t.rows()) {
                try {
                    const _value = t.one(row);
                    if (_value == null)
                        return undefined;
                    sum += _value;
                    if (row === 2)
                        throw 10;
                }
                catch (error) {
                    sum += error;
                }
            }
            return sum ?? undefined;
        }
        catch (e_1) {
            env_1.error = e_1;
            env_1.hasError = true;
        }
        finally {
            __disposeResources(env_1);
        }
    },
    promise: (t) => promise.defer(() => {
        const _resource = t.resource("disposed");
        return _using(promise, _resource, (_scope) => {
            let sum = 0;
            const _after = () => {
                const _result = sum;
                return _scope.exit(() => promise.of(_result));
            };
            return _forOf(_scope, t.rows(), (row, _scope2) => _tryCatch(_scope2, (_scope3) => _scope3.flatMap(t.one(row), (_value) => {
                sum += _value;
                if (row === 2)
                    throw 10;
                return _scope3.exit(() => _scope2.next());
            }), (error) => {
                sum += error;
                return _scope2.next();
            }), _after, 32);
        });
    }),
    result: (t) => {
        const env_2 = { stack: [], error: void 0, hasError: false };
        try {
            const _resource = __addDisposableResource(env_2, t.resource("disposed"), false);
            let sum = 0;
            for (const row of t.rows()) {
                try {
                    const _result = t.one(row);
                    if (_result.isErr())
                        return _result;
                    const _value = _result.value;
                    sum += _value;
                    if (row === 2)
                        throw 10;
                }
                catch (error) {
                    sum += error;
                }
            }
            return result.of(sum);
        }
        catch (e_2) {
            env_2.error = e_2;
            env_2.hasError = true;
        }
        finally {
            __disposeResources(env_2);
        }
    },
    resultAsync: (t) => resultAsync.defer(() => {
        const _resource = t.resource("disposed");
        return _using(resultAsync, _resource, (_scope) => {
            let sum = 0;
            const _after = () => {
                const _result = sum;
                return _scope.exit(() => resultAsync.of(_result));
            };
            return _forOf(_scope, t.rows(), (row, _scope2) => _tryCatch(_scope2, (_scope3) => _scope3.flatMap(t.one(row), (_value) => {
                sum += _value;
                if (row === 2)
                    throw 10;
                return _scope3.exit(() => _scope2.next());
            }), (error) => {
                sum += error;
                return _scope2.next();
            }), _after, 32);
        });
    }),
    effect: (t) => effect.defer(() => {
        const _resource = t.resource("disposed");
        return _using(effect, _resource, (_scope) => {
            let sum = 0;
            const _after = () => {
                const _result = sum;
                return _scope.exit(() => effect.of(_result));
            };
            return _forOf(_scope, t.rows(), (row, _scope2) => _tryCatch(_scope2, (_scope3) => _scope3.flatMap(t.one(row), (_value) => {
                sum += _value;
                if (row === 2)
                    throw 10;
                return _scope3.exit(() => _scope2.next());
            }), (error) => {
                sum += error;
                return _scope2.next();
            }), _after, 32);
        });
    }),
    observable: (t) => observable.defer(() => {
        const _resource = t.resource("disposed");
        return _using(observable, _resource, (_scope) => {
            let sum = 0;
            const _save = () => {
                const _sum2 = sum;
                return () => {
                    sum = _sum2;
                };
            };
            const _after = () => {
                const _result = sum;
                return _scope.exit(() => observable.of(_result));
            };
            return _forOf(_scope, t.rows(), (row, _scope2) => _tryCatch(_scope2, (_scope3) => {
                const _sum = sum;
                return _scope3.flatMap(t.one(row), (_value) => {
                    sum = _sum;
                    sum += _value;
                    if (row === 2)
                        throw 10;
                    return _scope3.exit(() => _scope2.next());
                });
            }, (error) => {
                sum += error;
                return _scope2.next();
            }, _save), _after, 32, _save);
        });
    }),
};
// Helpers written by forcomp.
function _using(outer, resource, body, save) {
    var _a;
    const { Object, Reflect, Symbol } = globalThis;
    const dialect = "_region" in outer ? outer._region.dialect : outer;
    const isAbsent = resource === null || resource === undefined;
    const key = (_a = Reflect.get(Symbol, "dispose")) !== null && _a !== void 0
        ? _a
        : Symbol.for("Symbol.dispose");
    const dispose = Object(resource) === resource ? Object(resource)[key] : undefined;
    if (!isAbsent && typeof dispose !== "function") {
        throw new globalThis.TypeError("forcomp: `using` needs an object with a Symbol.dispose method.");
    }
    const cleanup = (thrown) => {
        try {
            if (typeof dispose === "function")
                dispose.call(resource);
        }
        catch (error) {
            throw thrown ? _suppressed(error, thrown.error) : error;
        }
        return dialect.of(true);
    };
    return _tryFinally(outer, body, cleanup, save);
}
function _suppressed(error, suppressed) {
    const message = "An error was suppressed during disposal.";
    const Native = globalThis.Reflect.get(globalThis, "SuppressedError");
    if (typeof Native === "function")
        return new Native(error, suppressed, message);
    const name = "SuppressedError";
    return globalThis.Object.assign(new globalThis.Error(message), { name, error, suppressed });
}
function _tryFinally(outer, body, cleanup, save, keep, perBranch) {
    const region = _newRegion(outer, body, save, true);
    const { dialect } = region;
    let left = 0;
    let last;
    let kept = [];
    const run = () => {
        [left, last, kept] = [0, undefined, []];
        const scope = _newScope(region, 0, undefined);
        return dialect.flatMap(_attempt(scope, body, scope), (signal) => {
            left++;
            return dialect.of((last = signal));
        });
    };
    const finish = () => {
        var _a;
        (_a = last === null || last === void 0 ? void 0 : last.restore) === null || _a === void 0
            ? void 0
            : _a.call(last);
        const m = cleanup(last === null || last === void 0 ? void 0 : last.thrown);
        return keep ? dialect.flatMap(m, () => dialect.of(kept.push(keep()))) : m;
    };
    return _leave(region, _ensure(region, run, finish), (signal) => {
        if ((perBranch && left > 1) || (keep && kept.length !== 1)) {
            throw new globalThis.Error("forcomp: this `finally` runs once, after all the branches of its `try`, so it cannot " +
                "give each branch a result of its own. Move its assignments and binds after the `try`.");
        }
        const [restoreKept] = kept;
        if (!restoreKept)
            return _dispatch(signal);
        return _dispatch(Object.assign(Object.assign({}, signal), {
            restore: () => {
                var _a;
                return ((_a = signal.restore) === null || _a === void 0 ? void 0 : _a.call(signal),
                    restoreKept());
            },
        }));
    });
}
function _newRegion(outer, step, save, guarded) {
    const isNested = "_region" in outer;
    return {
        dialect: isNested ? outer._region.dialect : outer,
        outer: isNested ? outer : undefined,
        save,
        guarded: guarded || (isNested && outer._region.guarded),
        bound: false,
        signal: undefined,
        wrapped: undefined,
        step,
        stride: 0,
    };
}
function _newScope(region, index, page) {
    return { _region: region, index, page, flatMap: _bind, exit: _exit, next: _next };
}
function _bind(m, next) {
    var _a;
    const region = this._region;
    if (region.bound && !region.guarded)
        return region.dialect.flatMap(m, next);
    return _chain(this, m, next, region.guarded
        ? (_a = region.save) === null || _a === void 0
            ? void 0
            : _a.call(region)
        : undefined);
}
function _chain(scope, m, next, restore) {
    const { dialect, guarded } = scope._region;
    for (let at = scope; at && !at._region.bound; at = at._region.outer) {
        at._region.bound = true;
    }
    if (!guarded)
        return dialect.flatMap(m, next);
    if (!dialect.tryCatch)
        return dialect.flatMap(m, (value) => _attempt(scope, next, value));
    const outcome = dialect.tryCatch(() => dialect.flatMap(m, (value) => dialect.of({ value })), (error) => dialect.of({ error }));
    return dialect.flatMap(outcome, (ended) => {
        if ("value" in ended)
            return _attempt(scope, next, ended.value);
        restore === null || restore === void 0 ? void 0 : restore();
        return _raise(scope, ended.error);
    });
}
function _attempt(scope, run, value) {
    if (!scope._region.guarded)
        return run(value);
    try {
        return run(value);
    }
    catch (error) {
        return _raise(scope, error);
    }
}
function _raise(from, error) {
    var _a;
    const target = from._region;
    const resume = () => {
        throw error;
    };
    return _send({
        from,
        target,
        restore: (_a = target.save) === null || _a === void 0 ? void 0 : _a.call(target),
        resume,
        thrown: { error },
    });
}
function _send(signal) {
    const region = signal.from._region;
    region.signal = signal;
    return (region.wrapped = region.dialect.of(signal));
}
function _exit(resume, last = this) {
    var _a;
    const target = last._region;
    return _send({
        from: this,
        target,
        restore: (_a = target.save) === null || _a === void 0 ? void 0 : _a.call(target),
        resume,
        thrown: undefined,
    });
}
function _next() {
    var _a;
    const region = this._region;
    const from = _newScope(region, this.index + 1, this.page);
    if (from.index & region.stride)
        return _attempt(from, region.step, from);
    const restore = (_a = region.save) === null || _a === void 0 ? void 0 : _a.call(region);
    return _send({ from, target: region, restore, resume: undefined, thrown: undefined });
}
function _leave(region, m, arrive) {
    if (!region.bound && region.signal && m === region.wrapped)
        return arrive(region.signal);
    if (region.outer)
        return _chain(region.outer, m, arrive, undefined);
    return region.dialect.flatMap(m, arrive);
}
function _ensure(region, run, cleanup) {
    var _a, _b, _c;
    const restore = (_a = region.save) === null || _a === void 0 ? void 0 : _a.call(region);
    region.bound = true;
    for (let at = region.outer; at; at = at._region.outer)
        at._region.bound = true;
    return (_c = (_b = region.dialect).tryFinally) === null || _c === void 0
        ? void 0
        : _c.call(_b, () => (restore === null || restore === void 0 ? void 0 : restore(), run()), cleanup);
}
function _dispatch(signal) {
    var _a, _b;
    const region = signal.from._region;
    if (region.outer && signal.target !== region)
        return _send(Object.assign(Object.assign({}, signal), { from: region.outer }));
    (_a = signal.restore) === null || _a === void 0 ? void 0 : _a.call(signal);
    return (_b = signal.resume) === null || _b === void 0 ? void 0 : _b.call(signal);
}
function _need(dialect, name, member, construct) {
    if (typeof globalThis.Reflect.get(dialect, member) === "function")
        return;
    throw new globalThis.TypeError(`forcomp: this body uses \`${construct}\`, which needs the member \`${member}\`, ` +
        `and the dialect \`${name}\` lacks it. Add \`${member}\` to its defineDialect call.`);
}
function _tryCatch(outer, body, handle, save) {
    const region = _newRegion(outer, body, save, true);
    const scope = _newScope(region, 0, undefined);
    return _leave(region, _attempt(scope, body, scope), (signal) => {
        var _a;
        if (!signal.thrown)
            return _dispatch(signal);
        (_a = signal.restore) === null || _a === void 0 ? void 0 : _a.call(signal);
        return handle(signal.thrown.error);
    });
}
function _forOf(outer, source, body, after, stride, save) {
    const { Array, Symbol } = globalThis;
    const isArray = Array.isArray(source) && source[Symbol.iterator] === Array.prototype.values;
    const cursor = isArray ? undefined : _openCursor(source);
    const step = (scope) => {
        const page = cursor ? _fill(scope, cursor) : scope.page;
        const offset = scope.index - page.start;
        return offset < page.items.length ? body(page.items[offset], scope) : scope.exit(after);
    };
    const region = _newRegion(outer, step, save, !!(cursor === null || cursor === void 0 ? void 0 : cursor.closable));
    const { dialect } = region;
    region.stride = stride - 1;
    const finish = (cursor === null || cursor === void 0 ? void 0 : cursor.closable)
        ? _closer(cursor)
        : _send;
    const firstPage = () => ({ start: 0, items: isArray ? source : [], next: undefined });
    const isEnsured = (cursor === null || cursor === void 0 ? void 0 : cursor.closable) && dialect.tryFinally;
    const kept = isEnsured && firstPage();
    const run = () => _drive(region, () => _start(region, kept || firstPage()), 0, finish);
    if (!isEnsured)
        return _leave(region, run(), _dispatch);
    const close = () => (cursor.close(), dialect.of(true));
    return _leave(region, _ensure(region, run, close), _dispatch);
}
function _openCursor(source) {
    const iterator = source[globalThis.Symbol.iterator]();
    const { next } = iterator;
    function checked(result) {
        if (globalThis.Object(result) === result)
            return result;
        throw new globalThis.TypeError(`Iterator result ${globalThis.String(result)} is not an object`);
    }
    let isOpen = true;
    let failure;
    return {
        closable: "return" in iterator,
        pull(items) {
            if (failure)
                throw failure();
            if (!isOpen)
                return false;
            isOpen = false;
            try {
                const result = checked(next.call(iterator));
                if (result.done)
                    return false;
                items.push(result.value);
            }
            catch (error) {
                failure = () => error;
                throw error;
            }
            return (isOpen = true);
        },
        close() {
            if (!isOpen)
                return;
            isOpen = false;
            failure = _closedEarly;
            if (iterator.return)
                checked(iterator.return());
        },
    };
}
function _closedEarly() {
    return new globalThis.Error("forcomp: one branch left this for\u2026of loop, which closed its iterator, and another branch " +
        "needs more elements of it. Loop over an array instead: `[...source]`.");
}
function _fill(scope, cursor) {
    var _a;
    let page = scope.page;
    if (scope.index - page.start === 256) {
        page = scope.page =
            (_a = page.next) !== null && _a !== void 0
                ? _a
                : (page.next = { start: scope.index, items: [], next: undefined });
    }
    if (scope.index - page.start === page.items.length)
        cursor.pull(page.items);
    return page;
}
function _closer(cursor) {
    let last;
    return (signal) => {
        var _a;
        try {
            last !== null && last !== void 0 ? last : (last = signal.from.index);
            if (signal.from.index > last)
                throw _closedEarly();
            cursor.close();
        }
        catch (error) {
            if (!signal.thrown)
                return ((_a = signal.restore) === null || _a === void 0 ? void 0 : _a.call(signal),
                    _raise(signal.from, error));
        }
        return _send(signal);
    };
}
function _drive(region, start, level, finish) {
    const { dialect } = region;
    let m = start();
    while (region.signal && m === region.wrapped) {
        const { signal, bound } = region;
        if (signal.resume)
            return bound ? dialect.flatMap(m, finish) : finish(signal);
        region.signal = undefined;
        m = bound ? dialect.flatMap(m, _goOn) : _goOn(signal);
    }
    return dialect.flatMap(m, (signal) => signal.resume
        ? finish(signal)
        : _drive(region, () => _balanced(dialect, signal, level), level + 1, finish));
}
function _goOn({ from, restore }) {
    restore === null || restore === void 0 ? void 0 : restore();
    return _attempt(from, from._region.step, from);
}
function _balanced(dialect, signal, level) {
    if (level === 0)
        return _goOn(signal);
    return dialect.flatMap(_balanced(dialect, signal, level - 1), (half) => half.resume ? dialect.of(half) : _balanced(dialect, half, level - 1));
}
function _start(region, page) {
    const first = _newScope(region, 0, page);
    return _attempt(first, region.step, first);
}
function _loop(outer, body, stride, save) {
    const region = _newRegion(outer, body, save, false);
    region.stride = stride - 1;
    const start = () => _start(region, undefined);
    return _leave(region, _drive(region, start, 0, _send), _dispatch);
}
function _keysIn(object) {
    const keys = (function* () {
        for (const key in globalThis.Object(object))
            yield key;
    })();
    const iterator = { next: () => keys.next() };
    return { [globalThis.Symbol.iterator]: () => iterator };
}
