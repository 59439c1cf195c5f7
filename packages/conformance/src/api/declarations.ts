import { join } from 'node:path';
import ts from '@typescript/typescript6';
import { publicEntries, type WorkspacePackage } from '@xml/release';

// TypeScript 7 has no compiler API, so the built declarations are read with version 6.

const printer = ts.createPrinter({ removeComments: true });

function print(declaration: ts.Declaration): string {
  const text = printer.printNode(ts.EmitHint.Unspecified, declaration, declaration.getSourceFile());
  const bare = text.replace(/^(export )?(declare )?/, '').replaceAll('    ', '  ');
  return ts.isVariableDeclaration(declaration) ? `const ${bare};` : bare;
}

const isOurs = (node: ts.Node) => !node.getSourceFile().fileName.includes('/node_modules/');
const isTopLevel = (node: ts.Node) =>
  !ts.isSourceFile(node) && (ts.isSourceFile(node.parent) || ts.isVariableDeclaration(node));

/**
 * From each package's name to the text of its public API: the exports of each entry point, then every declaration that
 * they mention and that no entry point exports, since a change to one of those reaches users too.
 * Throws for an export that has no TSDoc.
 */
export function describeApi(packages: readonly WorkspacePackage[]): Map<string, string> {
  const entriesOf = (found: WorkspacePackage) =>
    publicEntries(found).map(([name, { types }]) => ({ name, file: join(found.folder, types) }));
  const files = packages.flatMap(entriesOf).map(({ file }) => file);
  const program = ts.createProgram(files, { module: ts.ModuleKind.NodeNext, types: [], noLib: true });
  const checker = program.getTypeChecker();
  const resolve = (symbol: ts.Symbol) =>
    symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;

  function exportsOf(file: string): ts.Symbol[] {
    const source = program.getSourceFile(file);
    const module = source && checker.getSymbolAtLocation(source);
    if (!module) throw new Error(`${file} is not a module.`);
    return checker.getExportsOfModule(module).sort((a, b) => (a.name < b.name ? -1 : 1));
  }
  const exported = new Set(files.flatMap(exportsOf).map(resolve));

  function describePackage(found: WorkspacePackage): string {
    const mentioned = new Set<ts.Symbol>();
    const listed = new Set<ts.Symbol>();
    const collect = (node: ts.Node): void => {
      const named = ts.isIdentifier(node) ? checker.getSymbolAtLocation(node) : undefined;
      const symbol = named && resolve(named);
      const [declaration] = symbol?.declarations ?? [];
      if (symbol && declaration && isOurs(declaration) && isTopLevel(declaration) && !exported.has(symbol))
        mentioned.add(symbol);
      node.forEachChild(collect);
    };
    const describe = (symbol: ts.Symbol): string => {
      const { name, declarations = [] } = resolve(symbol);
      if (!declarations.every(isOurs)) return `${name}, from a dependency`;
      if (listed.has(resolve(symbol))) return `${name}, as above`;
      listed.add(resolve(symbol));
      declarations.forEach(collect);
      if (exported.has(resolve(symbol)) && resolve(symbol).getDocumentationComment(checker).length === 0) {
        throw new Error(`The export ${name} has no TSDoc.`);
      }
      const alias = symbol.name === name ? [] : [`// exported as ${symbol.name}`];
      return [...alias, ...declarations.map(print)].join('\n');
    };
    const sections = entriesOf(found).map(({ name, file }) => [`## @xml/${name}`, ...exportsOf(file).map(describe)]);
    const hidden: string[] = [];
    // Describing one may add others to the set, and the loop then visits those too.
    for (const symbol of mentioned) hidden.push(describe(symbol));
    if (hidden.length > 0) sections.push(['## Mentioned above, but not exported', ...hidden.sort()]);
    return `${sections.map((lines) => lines.join('\n')).join('\n\n')}\n`;
  }
  return new Map(packages.map((found) => [found.name, describePackage(found)]));
}
