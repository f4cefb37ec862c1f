const names = new WeakMap<object, string>();

export function named<T extends object>(name: string, value: T): T {
  names.set(value, name);
  return value;
}

/** Describes a value without a side effect. The engine's own errors are told by class alone. */
export function show(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value);
  if (typeof value === "function") return "function";
  if (typeof value !== "object" || value === null) return String(value);
  if (names.has(value)) return names.get(value)!;
  if (value instanceof Error) {
    if (!("suppressed" in value && "error" in value)) return value.name;
    return `${value.name}(${show(value.error)}, ${show(value.suppressed)})`;
  }
  const members = Object.getOwnPropertyNames(value).map((key) => {
    const member = Object.getOwnPropertyDescriptor(value, key)!;
    return `${key}: ${member.get ? "getter" : show(member.value)}`;
  });
  return `{${members.join(", ")}}`;
}

/** Describes what a closure that only reads variables gives now. */
export function peek(thunk: () => unknown): string {
  try {
    return show(thunk());
  } catch (error) {
    return show(error);
  }
}

/** The same for a closure that may give a promise. */
export async function peekSettled(thunk: () => unknown): Promise<string> {
  try {
    return show(await thunk());
  } catch (error) {
    return show(error);
  }
}
