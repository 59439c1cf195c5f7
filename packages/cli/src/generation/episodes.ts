import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import { sizeOf } from '../files/inputs.js';
import { printDiagnostics } from '../report/diagnostics.js';

/** Reads the modules of episodes, by their specifiers as seen from the output folder. */
export function episodeReader(
  out: string,
  dependOn: (path: string) => void,
): (specifier: string) => string | undefined {
  return (specifier) => {
    const paths = specifier.startsWith('.') ? sourcesOf(resolve(out, specifier)) : inPackage(out, specifier);
    for (const path of paths) dependOn(path);
    const found = paths.find((path) => sizeOf(path) !== undefined);
    if (found !== undefined) return readFileSync(found, 'utf8');
    const message = `The episode ${specifier} is not found from ${out}, so the config has to repeat its renames and adapters.`;
    printDiagnostics([{ severity: 'warning', code: 'episode-not-found', message }]);
    return undefined;
  };
}

function sourcesOf(path: string): string[] {
  const stem = path.replace(/\.[jt]s$/, '');
  return [`${stem}.ts`, `${stem}.js`];
}

function inPackage(out: string, specifier: string): string[] {
  try {
    return [createRequire(resolve(out, 'index.ts')).resolve(specifier)];
  } catch {
    return [];
  }
}
