const WORD = /[\p{L}\p{Nl}\p{Mn}\p{Mc}\p{Nd}]+/gu;
// TypeScript's Unicode tables may be older than the engine's, so letters beyond the basic plane are spelled out.
const NOT_IN_IDENTIFIER = /[^\p{ID_Continue}]|[\u{10000}-\u{10ffff}]/gu;
// The last capital starts the next word (`UBLVersion`, `XMLIsValid`), unless a plural follows (`IDs`, `URLsSeen`).
const LEADING_CAPITALS = /^\p{Lu}+(?=[AI]s\p{Lu}|\p{Lu}(?!s\P{Ll}|s$)\p{Ll})|^\p{Lu}+/u;

/** The words of a name. In a name without lower-case letters, such as `THE-HEADER`, capitals mark no words. */
function wordsOf(name: string): string[] {
  const words = name.match(WORD) ?? [];
  return words.length > 1 && !/\p{Ll}/u.test(name) ? words.map((word) => word.toLowerCase()) : words;
}

function capitalize(word: string): string {
  return word.replace(/^./u, (first) => first.toUpperCase());
}

function toIdentifier(text: string): string {
  const spelled = text.replace(NOT_IN_IDENTIFIER, (character) => `_${character.codePointAt(0)?.toString(16)}`);
  return /^\p{ID_Start}|^_/u.test(spelled) ? spelled : `_${spelled}`;
}

/** `IssueDate` gives `issueDate`, `UBLVersionID` gives `ublVersionID`: only leading capitals are lowered. */
export function camelCase(name: string): string {
  const [first = '', ...rest] = wordsOf(name);
  const lowered = first.replace(LEADING_CAPITALS, (capitals) => capitals.toLowerCase());
  return toIdentifier(lowered + rest.map(capitalize).join(''));
}

/** The words of a name, each with a capital, to append to another name. */
export function suffixFrom(name: string): string {
  return toIdentifier(`_${wordsOf(name).map(capitalize).join('')}`).slice(1);
}

/** `purchase-order` gives `PurchaseOrder`. */
export function pascalCase(name: string): string {
  return toIdentifier(suffixFrom(name));
}

export function isIdentifier(text: string): boolean {
  return /^[\p{ID_Start}_$][\p{ID_Continue}$]*$/u.test(text) && !/[\u{10000}-\u{10ffff}]/u.test(text);
}

/** The words that cannot name a variable in a module. */
export const RESERVED_WORDS: readonly string[] = `arguments await break case catch class const continue debugger default
  delete do else enum eval export extends false finally for function if implements import in instanceof interface let
  new null package private protected public return static super switch this throw true try typeof var void while with
  yield require exports`.split(/\s+/);
