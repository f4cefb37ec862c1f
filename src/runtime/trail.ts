import type { _Save } from "./regions.js";

export interface _Mark {
  restores: (() => void)[];
  earlier: _Mark | undefined;
}

/**
 * Keeps each branch's values of variables whose block has ended, for the closures that read them.
 * Any bind calls `save`, and `follow` makes the save function for those inside such a block.
 */
export function _newTrail(): { save: _Save; follow(own: _Save, outer: _Save): _Save } {
  /** The variables that may have changed since `last`. */
  let open: _Save[] = [];
  let last: _Mark | undefined;
  const goBackTo = (mark: _Mark | undefined): void => {
    open = [];
    // A one-shot type never gets further.
    if (last === mark) return;
    const marks: _Mark[] = [];
    for (let at = mark; at; at = at.earlier) marks.push(at);
    for (const { restores } of marks.reverse()) for (const restore of restores) restore();
    last = mark;
  };
  return {
    save() {
      if (open.length > 0) last = { restores: open.splice(0).map((own) => own()), earlier: last };
      const mark = last;
      return () => goBackTo(mark);
    },
    follow(own, outer) {
      open.push(own);
      return () => {
        const [others, restore] = [outer(), own()];
        return () => void (others(), restore(), open.push(own));
      };
    },
  };
}
