const IMPORT = /^import [^;]*;\n/gm;

/** The order in which a bundle compresses best, since gzip finds repeats only within 32 kB. The rest follow these. */
const ORDER = ['#saxes', '@xml/core', '@xml/parser', '@xml/writer', '@xml/datatypes', '@xml/grammar', '@xml/xpath'];

function rank(statement: string): number {
  const index = ORDER.findIndex((name) => statement.includes(`"${name}`));
  return index < 0 ? ORDER.length : index;
}

/**
 * Gathers the imports of a joined module at its top, and points them at the `/internal` of each package that has one.
 * One for side effects alone is left out: it would load a chunk for nothing, and make users' bundlers warn.
 */
export function arrangeImports(code: string, hasInternal: (name: string) => boolean): string {
  const imports = (code.match(IMPORT) ?? [])
    .filter((text) => !text.startsWith('import "'))
    .map((text) => text.replace(/(?<=")@xml\/\w+(?=")/, (name) => (hasInternal(name) ? `${name}/internal` : name)))
    .sort((a, b) => rank(a) - rank(b));
  return imports.join('') + code.replace(IMPORT, '');
}
