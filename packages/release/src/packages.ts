import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

/** The root of the repository. */
export const workspaceFolder = fileURLToPath(new URL('../../..', import.meta.url));

export interface Manifest {
  readonly version: string;
  readonly private?: boolean;
  readonly sideEffects?: boolean;
  readonly exports: Readonly<Record<string, { readonly types: string; readonly default: string }>>;
  readonly imports?: Readonly<Record<string, { readonly node: string; readonly default: string }>>;
  readonly dependencies?: Readonly<Record<string, string>>;
  readonly peerDependencies?: Readonly<Record<string, string>>;
}

export interface WorkspacePackage {
  /** Without the scope. */
  readonly name: string;
  readonly folder: string;
  readonly manifest: Manifest;
}

export function readManifest(folder: string): Manifest {
  return JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
}

/** The packages that are meant for publishing. */
export function publicPackages(): WorkspacePackage[] {
  return readdirSync(join(workspaceFolder, 'packages'))
    .map((name): WorkspacePackage => {
      const folder = join(workspaceFolder, 'packages', name);
      return { name, folder, manifest: readManifest(folder) };
    })
    .filter(({ manifest }) => !manifest.private);
}

/** The entry points that users may import, such as `bind` and `bind/json`, with their files. */
export function publicEntries({ name, manifest }: WorkspacePackage): [string, Manifest['exports'][string]][] {
  return Object.entries(manifest.exports)
    .filter(([subpath]) => subpath !== './internal')
    .map(([subpath, target]) => [name + subpath.slice(1), target]);
}

/** The files below a folder, by their relative paths with forward slashes. */
export function filesBelow(folder: string): string[] {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) =>
    entry.isDirectory() ? filesBelow(join(folder, entry.name)).map((file) => `${entry.name}/${file}`) : [entry.name],
  );
}
