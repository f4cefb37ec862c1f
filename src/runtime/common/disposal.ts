/** `Symbol.dispose` or `Symbol.asyncDispose`. Where the engine lacks it, the one that polyfills use. */
export function _disposalKey(name: string): symbol {
  return Reflect.get(Symbol, name) ?? Symbol.for(`Symbol.${name}`);
}
