import { realpathSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { getBindingIdentifiers, type Node, type Statement } from '@babel/types';
import { type Manifest, readManifest } from '../packages.js';
import { parseFile, survey } from './survey.js';

/** Stands for all that a file declares and exports. */
const EVERYTHING = '*';

/** The names that a statement declares, imports or passes on. */
function namesOf(statement: Statement): string[] {
  const node: Node = (statement.type === 'ExportNamedDeclaration' && statement.declaration) || statement;
  if ('id' in node && node.id?.type === 'Identifier') return [node.id.name];
  return Object.keys(getBindingIdentifiers(node));
}

/** The members and strings of every type that can be reached from these declaration files. */
function reachableNames(entries: readonly string[]): string[] {
  const names: string[] = [];
  const files = new Map<string, Statement[]>();
  const visited = new Set<string>();
  const visit = (file: string, wanted: string): void => {
    if (visited.has(`${file} ${wanted}`)) return;
    visited.add(`${file} ${wanted}`);
    const follow = (path: string | undefined, name: string) => {
      if (path === undefined) visit(file, name);
      else if (path.startsWith('.')) visit(join(dirname(file), path.replace(/js$/, 'd.ts')), name);
    };
    const statements = files.get(file) ?? parseFile(file).body;
    files.set(file, statements);
    for (const statement of statements) {
      const path = 'source' in statement ? statement.source?.value : undefined;
      if (statement.type === 'ExportAllDeclaration') follow(path, wanted);
      for (const specifier of ('specifiers' in statement && statement.specifiers) || []) {
        // The outer name comes last in an export and first in an import; taking both is merely cautious.
        const { identifiers } = survey(specifier);
        const isWanted =
          identifiers.includes(wanted) || (wanted === EVERYTHING && statement.type !== 'ImportDeclaration');
        for (const name of isWanted ? identifiers : [])
          follow(path, specifier.type.includes('Namespace') ? EVERYTHING : name);
      }
      if (path !== undefined || (wanted !== EVERYTHING && !namesOf(statement).includes(wanted))) continue;
      const { members, strings, identifiers } = survey(statement);
      names.push(...members, ...strings);
      for (const name of identifiers) visit(file, name);
      for (const imported of strings) if (/^\.\.?\/.*\.js$/.test(imported)) follow(imported, EVERYTHING);
    }
  };
  for (const entry of entries) visit(entry, EVERYTHING);
  return names;
}

/** Every name in the types that a package shows to others, and in those of all that it depends on. */
export function visibleNames(start: string): string[] {
  const folders = new Set([start]);
  const entries: string[] = [];
  for (const folder of folders) {
    const manifest: Partial<Manifest> & { types?: string } = readManifest(folder);
    const own = manifest.types ? [manifest.types] : Object.values(manifest.exports ?? {}).map(({ types }) => types);
    entries.push(...own.map((entry) => join(folder, entry)));
    // Of a library from elsewhere, only its own types can reach our code.
    const dependencies = manifest.types ? {} : { ...manifest.dependencies, ...manifest.peerDependencies };
    for (const name of Object.keys(dependencies)) folders.add(realpathSync(join(folder, 'node_modules', name)));
  }
  return reachableNames(entries);
}
