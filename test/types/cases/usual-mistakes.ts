// Each of these gets one error, which names its cause. A function's result is annotated, as in real
// code, where a second error could follow from the first.
import { For } from "forcomp";
import { nullable } from "forcomp/dialects";
import { result } from "forcomp/neverthrow";
import * as neverthrow from "neverthrow";
import { err, ok, type Outcome, outcome } from "./cases.js";
import { type Option, some } from "./support.js";

type Answer = Outcome<number, string>;
declare const parse: (text: string) => Answer;
declare const load: (id: number) => Promise<Answer>;
declare const count: () => Promise<number>;
declare const option: Option<number>;

export const returnsFailure = (text: string): Answer =>
  // error: Write return yield* $(...)
  For.direct(outcome, function* ($) {
    if (!text) return err("Empty");
    return yield* $(parse(text));
  });

export const wrapsSuccess = (text: string): Answer =>
  // error: which would become the value of a success
  For.direct(outcome, function* ($) {
    return ok(yield* $(parse(text)));
  });

export const returnsLastStep = (text: string): Promise<Answer> =>
  // error: Write return yield* $(...)
  For.direct(outcome, async function* ($) {
    return load(yield* $(parse(text)));
  });

export const forgetsAsync = (id: number): Promise<Answer> =>
  // error: binds a promise, so it must be an async function*
  For.direct(outcome, function* ($) {
    return yield* $(load(id));
  });

export const forgetsAsyncInGroup = (id: number): Promise<Answer> =>
  // error: binds a promise, so it must be an async function*
  For.direct(outcome, function* ($) {
    return (yield* $.all([load(id), parse("1")])).length;
  });

export const bindsPlainPromise = (): Promise<Answer> =>
  For.direct(outcome, async function* ($) {
    // error: For a plain promise, write await
    return 1 + (yield* $(count()));
  });

export const bindsAnotherType = (): Answer =>
  For.direct(outcome, function* ($) {
    // error: not of the type that
    return 1 + (yield* $(option));
  });

export const groupsPlainValue = (): Answer =>
  For.direct(outcome, function* ($) {
    // error: not of the type that
    return (yield* $.all([ok(1), 2])).length;
  });

export const groupsPlainValueInDialect = (): unknown =>
  For.direct(result, function* ($) {
    // error: not of the type that
    return yield* $.all([neverthrow.ok(1), 2]);
  });

export const validatesPlainValue = (): unknown =>
  For.direct(outcome, function* ($) {
    // error: not of the type that
    return yield* $.validate({ a: parse("1"), b: 2 });
  });

export const groupsPlainValueWithUnit = (): unknown =>
  For.direct(function* ($) {
    // error: has no flatMap method
    return yield* $.all([option, 2]);
  }, some);

export const forgetsDollar = (text: string): Answer =>
  For.direct(outcome, function* () {
    // error: must have a '[Symbol.iterator]()' method
    return yield* parse(text);
  });

export const forgetsStar = (text: string): Answer =>
  // error: A bind is written yield*
  For.direct(outcome, function* ($) {
    yield $(parse(text));
    return 1;
  });

export const forgetsGenerator = (id: number): Promise<Answer> =>
  // error: comes a body: function* ($)
  For.direct(outcome, async () => id);

export class ForgetsThis {
  limit = 1;
  run = (): Answer =>
    For.direct(outcome, function* ($) {
      // error: PassThisAsLastArgument
      return (yield* $(parse("1"))) + this.limit;
    });
}

const untyped = { of: ok, isOk: (m: Answer) => m.ok, value: (m: { value: number }) => m.value };
export const forgetsKind = (): Answer =>
  // error: Declare them with their type
  For.direct(untyped, function* ($) {
    return yield* $(parse("1"));
  });

const loose = { of: ok, isOk: (m: unknown) => !!m, value: () => JSON.parse("1") };
export const forgetsKindOfLooseCases = (): Answer =>
  // error: Declare them with their type
  For.direct(loose, function* ($) {
    return yield* $(parse("1"));
  });

export const casesUnderFor = (): unknown =>
  // error: Cases are for For.direct
  For(outcome, function* () {
    return 1;
  });

export const casesUnderForWithBind = (): unknown =>
  // error: Cases are for For.direct
  For(outcome, async function* ($) {
    return yield* $(load(1));
  });

export const asyncUnderFor = (): unknown =>
  // error: For an Option or a Result, use For.direct
  For(nullable, async function* ($) {
    return yield* $(await count());
  });

export const asyncInMethodForm = (): unknown =>
  // error: For an Option or a Result, use For.direct
  For(async function* ($) {
    return (yield* $(option)) + (await count());
  });
