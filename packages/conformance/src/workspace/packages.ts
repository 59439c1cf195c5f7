import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { workspaceFolder } from '../harness/data.js';

export interface Manifest {
  readonly private?: boolean;
  readonly sideEffects?: boolean;
  readonly exports: Readonly<Record<string, { readonly types: string; readonly default: string }>>;
  readonly dependencies?: Readonly<Record<string, string>>;
  readonly peerDependencies?: Readonly<Record<string, string>>;
}

export interface WorkspacePackage {
  /** Without the scope. */
  readonly name: string;
  readonly folder: string;
  readonly manifest: Manifest;
}

/** The packages that are meant for publishing. */
export function publicPackages(): WorkspacePackage[] {
  return readdirSync(join(workspaceFolder, 'packages'))
    .map((name): WorkspacePackage => {
      const folder = join(workspaceFolder, 'packages', name);
      return { name, folder, manifest: JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8')) };
    })
    .filter(({ manifest }) => !manifest.private);
}
