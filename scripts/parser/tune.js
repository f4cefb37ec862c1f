// Most builds end before the engine has optimised the parser, and until then each call and each `case`
// costs time. These edits spare the commonest of them. test/compiler/parser.test.ts compares the trees.

const isLetter = "(ch >= 97 && ch <= 122) || (ch >= 65 && ch <= 90)";

const edits = [
  // The scanner's `switch` tries some sixty cases before it comes to a name.
  [
    /(?<=function scan\(\) \{[^]{0,250}const ch = )codePointUnchecked\(pos\);/,
    `text.codePointAt(pos);
    if (${isLetter}) return token = scanIdentifier(ch, languageVersion);
    if (ch === 32 && skipTrivia2) { pos++; continue; }`,
  ],
  // It makes five calls for each letter of that name.
  [
    /(?<=function scanIdentifier\([^]{0,150}pos \+= charSize\(ch\);)/,
    `while (pos < end && (ch = text.charCodeAt(pos), ${isLetter})) pos++;`,
  ],
  [/(?<![.\w]|function )token\(\)/g, "currentToken"],
  [/(?<![.\w]|function )getNodePos\(\)/g, "scanner2.getTokenFullStart()"],
];

export function tune(code) {
  return edits.reduce((text, [pattern, replacement]) => {
    const edited = text.replace(pattern, replacement);
    if (edited === text) throw new Error(`This TypeScript has nothing that matches ${pattern}.`);
    return edited;
  }, code);
}
