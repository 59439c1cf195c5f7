import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join, posix } from 'node:path';
import { buildOutput } from './build-output.js';
import { publicPackages } from './packages.js';
import { assembledPath } from './root-manifest.js';

/** The name of one of our packages in an import, as tsc and esbuild print them. */
const OUR_IMPORT = /(?<=^(?:import|export|\} from)\b[^'"`\n]*['"]|\bimport\(['"])@xml\/[^'"]+/gm;

const COMMAND = `#!/usr/bin/env node
import { main } from './cli/main.js';

await main({ importPrefix: 'xmlkit/', manifest: new URL('../package.json', import.meta.url) });
`;

/**
 * Writes the `dist` of the root package into a folder: the built files of all packages, importing each other by
 * relative paths. No package is merged with another, so each class exists once and bundlers drop as much as they do from `@xml/*`.
 */
export function assemble(destination: string): void {
  const packages = publicPackages();
  const targets = new Map(
    packages.flatMap(({ name, manifest }) =>
      Object.entries(manifest.exports).map(([subpath, target]) => [
        `@xml/${name}${subpath.slice(1)}`,
        assembledPath(name, target.default),
      ]),
    ),
  );
  const write = (path: string, text: string, mode = 0o644) => {
    mkdirSync(dirname(join(destination, path)), { recursive: true });
    writeFileSync(join(destination, path), text, { mode });
  };

  rmSync(join(destination, 'dist'), { recursive: true, force: true });
  for (const { name, folder } of packages) {
    for (const file of buildOutput(folder)) {
      const path = assembledPath(name, `./dist/${file}`);
      const text = readFileSync(join(folder, 'dist', file), 'utf8').replace(OUR_IMPORT, (specifier) => {
        const target = targets.get(specifier);
        if (target === undefined) throw new Error(`${path} imports ${specifier}, which no package exports.`);
        return posix.relative(posix.dirname(path), target).replace(/^(?!\.)/, './');
      });
      write(path, text);
    }
  }
  write('dist/xmlkit.js', COMMAND, 0o755);
}
