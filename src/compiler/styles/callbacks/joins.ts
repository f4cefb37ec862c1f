// Code that several paths lead to is written once, as a function that each of them calls:
//   const _after = () => rest; if (c) return m.flatMap(_after); return _after();
import { arrow, call, constant, name, param } from "../../tree/build.js";
import type { Expr, Stmt } from "../../tree/model.js";
import { enter, Lambdas } from "./lambdas.js";
import type { Context, Env, Label } from "./model.js";
import { copiedAt } from "./variables.js";

export class Join implements Label {
  readonly regions: number;
  private readonly lambda = Lambdas.create("join");
  /** The variables of which each caller has a copy. */
  private readonly copies: Expr[];
  private callee: Expr | undefined;

  constructor(
    private readonly cx: Context,
    private readonly env: Env,
    private readonly role: string,
    private readonly result?: Expr,
    private binds = 0,
  ) {
    this.regions = env.regions;
    const tick = env.tracked ? cx.body.details.paths.get(env.at)?.start : 0;
    this.copies = copiedAt(env, tick ?? 0).map((variable) => name(variable.name));
  }

  go(env: Env, value: Expr | undefined): Stmt[] {
    this.callee ??= name(this.cx.names.fresh(this.role));
    this.binds = Math.max(this.binds, env.binds);
    const joined = call(this.callee, value ? [value, ...this.copies] : this.copies);
    joined.joins = this.copies.length === 0;
    return this.cx.style.join(this.cx, joined, this.lambda, env);
  }

  /**
   * Adds the function to `site`, if anything calls it. It comes after its callers are made.
   * A join point that is declared beside this one, not inside it, adds no `depth`.
   */
  declare(site: Stmt[], depth: number, build: (env: Env) => Stmt[]): void {
    if (!this.callee) return;
    const { cx, env, result, copies } = this;
    const body = build(enter(cx, { ...env, depth }, this.lambda, this.binds, env.at));
    const params = (result ? [result, ...copies] : copies).map((each) => param(each));
    site.push((cx.style.declareJoin ?? constant)(this.callee, arrow(params, body)));
  }
}
