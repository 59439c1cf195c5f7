// Usage: main.ts assemble | manifest | prune
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { assemble } from './assemble.js';
import { pruneOutput } from './build-output.js';
import { workspaceFolder } from './packages.js';
import { rootManifest } from './root-manifest.js';

switch (process.argv[2]) {
  case 'assemble':
    assemble(workspaceFolder);
    break;
  case 'manifest':
    writeFileSync(join(workspaceFolder, 'package.json'), `${JSON.stringify(rootManifest(), null, 2)}\n`);
    break;
  case 'prune':
    pruneOutput(process.cwd());
    break;
  default:
    throw new Error('Expected assemble, manifest or prune.');
}
