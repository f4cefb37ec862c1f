import { keyOf } from "../modules.js";

export type Loaders = Map<string, () => Promise<object>>;

/** Loads the modules of `specifiers`, and gives the `require` that hands them out. */
export async function requireFor(
  specifiers: string[],
  loaders: Loaders,
): Promise<(specifier: string) => object> {
  const loaded = new Map<string, object | undefined>();
  for (const specifier of specifiers) loaded.set(specifier, await load(specifier, loaders));
  return (specifier) => {
    const module = loaded.get(specifier);
    if (module) return module;
    const offered = [...loaders.keys()].join(", ");
    throw new Error(`The playground has no module "${specifier}". It has ${offered}.`);
  };
}

async function load(specifier: string, loaders: Loaders): Promise<object | undefined> {
  const whole = loaders.get(specifier);
  if (whole) return whole();
  const [library = ""] = specifier.split("/");
  const members = Object.entries((await loaders.get(library)?.()) ?? {});
  return members.find(([name]) => keyOf(`${library}/${name}`) === keyOf(specifier))?.[1];
}
