// Code that several paths lead to is written once, as a function that each of them calls:
//   const _after = () => rest; if (c) return m.flatMap(_after); return _after();
import { arrow, call, constant, name, param } from "../../tree/build.js";
import type { Expr, Stmt } from "../../tree/model.js";
import { enter, Frames } from "./frames.js";
import type { Chain, Env, Label, Region } from "./model.js";

export class Join implements Label {
  readonly region: Region | undefined;
  private readonly frame = Frames.create("join");
  private callee: Expr | undefined;

  constructor(
    private readonly cx: Chain,
    private readonly env: Env,
    private readonly role: string,
    private readonly result?: Expr,
    private binds = 0,
  ) {
    this.region = env.region;
  }

  go(env: Env, value: Expr | undefined): Stmt[] {
    this.callee ??= name(this.cx.names.fresh(this.role));
    this.binds = Math.max(this.binds, env.binds);
    const joined = call(this.callee, value ? [value] : []);
    joined.joins = true;
    return this.cx.style.join(this.cx, joined, this.frame, env);
  }

  /**
   * Adds the function to `home`, if anything calls it. It comes after its callers are made.
   * A join point that is declared beside this one, not inside it, adds no `depth`.
   */
  declare(home: Stmt[], depth: number, build: (env: Env) => Stmt[]): void {
    if (!this.callee) return;
    const { cx, env, result } = this;
    const inside = enter(cx, { ...env, depth }, this.frame, this.binds, env.at);
    // In a region there is no `map` to take a plain value.
    this.frame.monadic = env.region !== undefined;
    const body = build(inside);
    home.push(constant(this.callee, arrow(result ? [param(result)] : [], body)));
  }
}
