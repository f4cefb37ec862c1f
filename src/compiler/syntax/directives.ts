// The comments that other tools read, and that mean something only in their place.
import type TS from "typescript";

function matching(pattern: RegExp): (text: string, range: TS.CommentRange) => boolean {
  return (text, { pos, end }) => pattern.test(text.slice(pos, end));
}

/** It is about the next line or statement, as `@ts-expect-error` is. */
export const isDirective = matching(/@ts-|next-line|ignore/);

/** It keeps an arm of the next `if` out of a coverage report. */
export const ignoresArm = matching(/\bignore\s+(?:if|else)\b/);

/** It keeps the next statement out of a coverage report. */
export const ignoresNext = matching(/\b(?:istanbul|[cv]8|node:coverage)\s+ignore\s+next\b/);

/** It tells a bundler about the call that it stands before or in. */
export const isAnnotation = matching(/[@#]__[A-Z_]+__|@vite-ignore|\b(?:web|turbo)pack[A-Z]/);
