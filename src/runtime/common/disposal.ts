/** `Symbol.dispose` or `Symbol.asyncDispose`. Where the engine lacks it, esbuild's and Babel's substitute. */
export function _disposalKey(name: string): symbol {
  return Reflect.get(Symbol, name) ?? Symbol.for(`Symbol.${name}`);
}
