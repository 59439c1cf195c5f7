import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { XmlError } from '@xml/core';
import { fatalError } from '@xml/core/internal';
import { sizeOf } from '../files/inputs.js';

/**
 * Runs a module of the user's and gives its exports. Node 20 cannot run TypeScript, so jiti does that. With `afresh`
 * JavaScript goes the same way, because Node runs a module only once.
 */
export async function importUserModule(path: string, afresh = false): Promise<Readonly<Record<string, unknown>>> {
  if (sizeOf(path) === undefined) throw fatalError('file-not-found', `Cannot read ${path}: there is no such file.`);
  const filename = resolve(path);
  try {
    if (!afresh && /\.[cm]?js$/.test(path)) return await import(pathToFileURL(filename).href);
    const { createJiti } = await import('jiti');
    const jiti = createJiti(filename, { fsCache: false, moduleCache: false, interopDefault: false });
    const options = { filename, async: true, forceTranspile: true };
    return Object(await jiti.evalModule(readFileSync(filename, 'utf8'), options));
  } catch (error) {
    if (error instanceof XmlError) throw error;
    const reason = error instanceof Error ? error.message.split('\nRequire stack:')[0] : String(error);
    throw fatalError('module-failed', `Cannot run ${path}: ${reason?.replace(/\s*\n\s*/g, ' ')}`, undefined, error);
  }
}
