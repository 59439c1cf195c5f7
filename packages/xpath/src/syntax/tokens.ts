import { NAME_CHARACTERS, NAME_START_CHARACTERS } from '@xml/core/internal';

export interface Token {
  /** A `name` may have a prefix and may end in `*`. Whether it is an operator is for the parser to say (§3.7). */
  readonly kind: 'number' | 'literal' | 'variable' | 'name' | 'symbol' | 'end';
  readonly text: string;
  readonly offset: number;
}

const NC_NAME = `[${NAME_START_CHARACTERS}][${NAME_CHARACTERS}]*`;
const KINDS = ['number', 'literal', 'variable', 'name', 'symbol'] as const;
const TOKEN = /* @__PURE__ */ new RegExp(
  `(\\d+(?:\\.\\d*)?|\\.\\d+)|("[^"]*"|'[^']*')|(\\$${NC_NAME}(?::${NC_NAME})?)|(\\*|${NC_NAME}(?::(?:\\*|${NC_NAME}))?)|(//|::|\\.\\.|[!<>]=|[^ \\t\\r\\n])`,
  'gu',
);

/** Any other character becomes a symbol, which the parser then reports. */
export function tokenize(source: string): Token[] {
  const tokens: Token[] = [];
  // `matchAll` would copy the pattern for every expression.
  for (let match = TOKEN.exec(source); match; match = TOKEN.exec(source)) {
    tokens.push({ kind: KINDS[match.indexOf(match[0], 1) - 1] ?? 'symbol', text: match[0], offset: match.index });
  }
  return tokens;
}
