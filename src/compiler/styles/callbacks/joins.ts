// Code that several paths lead to is written once, as a function that each of them calls:
//   const _after = () => rest; if (c) return m.flatMap(_after); return _after();
import { arrow, call, constant, name, param } from "../../tree/build.js";
import type { Expr, Stmt } from "../../tree/model.js";
import { enter, Frames } from "./frames.js";
import type { Chain, Env, Label } from "./model.js";
import { copiedAt } from "./variables.js";

export class Join implements Label {
  readonly regions: number;
  private readonly frame = Frames.create("join");
  /** The variables of which each caller has a copy. */
  private readonly handed: Expr[];
  private callee: Expr | undefined;

  constructor(
    private readonly cx: Chain,
    private readonly env: Env,
    private readonly role: string,
    private readonly result?: Expr,
    private binds = 0,
  ) {
    this.regions = env.regions;
    const tick = env.tracked ? cx.body.details.paths.get(env.at)?.start : 0;
    this.handed = copiedAt(cx, env, tick ?? 0).map((variable) => name(variable.name));
  }

  go(env: Env, value: Expr | undefined): Stmt[] {
    this.callee ??= name(this.cx.names.fresh(this.role));
    this.binds = Math.max(this.binds, env.binds);
    const joined = call(this.callee, value ? [value, ...this.handed] : this.handed);
    joined.joins = this.handed.length === 0;
    return this.cx.style.join(this.cx, joined, this.frame, env);
  }

  /**
   * Adds the function to `home`, if anything calls it. It comes after its callers are made.
   * A join point that is declared beside this one, not inside it, adds no `depth`.
   */
  declare(home: Stmt[], depth: number, build: (env: Env) => Stmt[]): void {
    if (!this.callee) return;
    const { cx, env, result, handed } = this;
    const body = build(enter(cx, { ...env, depth }, this.frame, this.binds, env.at));
    const params = (result ? [result, ...handed] : handed).map((each) => param(each));
    home.push(constant(this.callee, arrow(params, body)));
  }
}
