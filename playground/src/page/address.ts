// The source, in the fragment of the page's address, which a browser sends to no server. It is
// deflated with a checksum, so a link that was cut short is noticed.
const prefix = "#source=";
/** A few kilobytes can inflate to more than a tab can hold. */
const mostCharacters = 1_000_000;
/** Firefox opens no address of more than 1 MiB. */
const longestFragment = 1_000_000;

/** Undefined where the source is too long for a link that would open. */
export async function fragmentOf(source: string): Promise<string | undefined> {
  if (source.length > mostCharacters) return undefined;
  const deflated = new Blob([source]).stream().pipeThrough(new CompressionStream("deflate"));
  const bytes = new Uint8Array(await new Response(deflated).arrayBuffer());
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  const fragment = prefix + base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
  return fragment.length > longestFragment ? undefined : fragment;
}

/** Undefined where the fragment is not a source. Rejects where it is damaged, or with a RangeError. */
export async function sourceIn(fragment: string): Promise<string | undefined> {
  if (!fragment.startsWith(prefix)) return undefined;
  const base64 = fragment.slice(prefix.length).replaceAll("-", "+").replaceAll("_", "/");
  const reader = new Blob([Uint8Array.from(atob(base64), (byte) => byte.charCodeAt(0))])
    .stream()
    .pipeThrough(new DecompressionStream("deflate"))
    .pipeThrough(new TextDecoderStream())
    .getReader();
  let source = "";
  for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
    source += chunk.value;
    if (source.length > mostCharacters) throw new RangeError("The source is too long.");
  }
  return source;
}
