// A lazy type runs only the callbacks again. A body that must start anew for each run therefore starts
// in a callback too, that of a bind on the unit.

/** That callback. The first run takes a body that has started at once, as any other does. */
export function _eachRun<M>(start: () => M, ready = [start()]): () => M {
  return () => (ready.length ? ready.pop()! : start());
}

/** How the code before the first bind says that it leaves the rest something that can change. */
export interface _Anew {
  isDue: boolean;
  ifObject(value: unknown): void;
}

export function _ifObject(this: _Anew, value: unknown): void {
  if (typeof value === "function" || (typeof value === "object" && value)) this.isDue = true;
}

/** A dialect, or `{ of }` for a unit. */
export interface _Restarts {
  of(value: true): unknown;
  flatMap?(m: unknown, f: () => never): unknown;
  defer?: object;
  branches?: boolean | undefined;
}

/** Starts `body`, and has each later run start it anew if it asks for that. */
export function _restartable<M>(type: _Restarts, body: (anew: _Anew) => M): M {
  const anew = { isDue: false, ifObject: _ifObject };
  const first = body(anew);
  // With no closure here, the engine can drop all of this from a body that does not ask.
  return anew.isDue && !_startsEachRun(type) ? _restart(type, body, first) : first;
}

export function _restart<M>(type: _Restarts, body: (anew: _Anew) => M, first: M): M {
  // A bind on the unit gives what its callback gives, which the checker cannot know of any type.
  const start = _eachRun(() => body({ isDue: true, ifObject: _ifObject }), [first]) as () => never;
  const unit = type.of(true) as { flatMap(f: () => never): M };
  return type.flatMap ? (type.flatMap(unit, start) as M) : unit.flatMap(start);
}

/** Whether a dialect never comes back to a bind. With no `defer` of its own, a lazy one does in a second run. */
export function _startsEachRun({ branches, defer }: _Restarts): boolean {
  return branches === false && !("isDefault" in defer!);
}
