import { isUtf8 } from "node:buffer";
import { locate } from "../compiler/diagnostics.js";
import { InputError } from "./report.js";

/** A source file's text, read as tsc reads it: UTF-8, or UTF-16 after a byte-order mark. */
export function decode(bytes: Buffer, file: string): string {
  const mark = bytes.toString("hex", 0, 4);
  if (mark === "fffe0000" || mark === "0000feff") throw refuse(file, "", "The file is UTF-32.");
  if (mark.startsWith("fffe") || mark.startsWith("feff")) {
    const encoding = mark.startsWith("fffe") ? "utf-16le" : "utf-16be";
    try {
      return new TextDecoder(encoding, { fatal: true }).decode(bytes);
    } catch {
      const before = new TextDecoder(encoding).decode(bytes).replace(/\ufffd.*/s, "");
      throw refuse(file, before, "The file starts as UTF-16, but is not valid UTF-16 here.");
    }
  }
  if (bytes[0] === 0 || bytes[1] === 0) {
    throw refuse(file, "", "The file is binary, or UTF-16 without a byte-order mark.");
  }
  if (isUtf8(bytes)) return new TextDecoder().decode(bytes);

  const at = firstInvalidByte(bytes);
  throw refuse(
    file,
    new TextDecoder().decode(bytes.subarray(0, at)),
    `The byte 0x${bytes.toString("hex", at, at + 1).toUpperCase()} is not valid UTF-8. ` +
      "The file may be in a legacy code page, such as Windows-1252.",
  );
}

function firstInvalidByte(bytes: Buffer): number {
  const repaired = Buffer.from(bytes.toString());
  let at = 0;
  while (at < bytes.length && bytes[at] === repaired[at]) at++;
  // A broken sequence may begin with the same bytes as the replacement character.
  while (!isUtf8(bytes.subarray(0, at))) at--;
  return at;
}

function refuse(file: string, before: string, message: string): InputError {
  const place = locate({ file, text: before, start: before.length, length: 1 });
  return new InputError([{ ...place, message, hint: "Save the file as UTF-8." }]);
}
