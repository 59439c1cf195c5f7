import { realpathSync, statSync } from 'node:fs';
import { isAbsolute, relative, resolve, sep } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { fatalError } from '../diagnostics.js';
import type { Resolver } from '../resolver.js';
import { fileContent, pathOf } from './file-input.js';

/** The options of `fileResolver`. */
export interface FileResolverOptions {
  /** The folders whose files may be read, as paths or `file:` URLs. */
  readonly roots: readonly (string | { readonly href: string })[];
}

/**
 * A resolver that reads the files under the given folders and nothing else. It has no answer for a file that
 * is missing or for an address that is not a local file. A location that is still relative, because the
 * referring document has no address, is looked for in each root in turn.
 *
 * @throws XmlError `file-outside-roots`, from the resolver, if a location leads out of the roots, be it through
 * `..` or a symbolic link.
 */
export function fileResolver({ roots }: FileResolverOptions): Resolver {
  const folders = roots.map((root) => resolve(pathOf(root)));
  const refuse = (path: string) =>
    fatalError(
      'file-outside-roots',
      `${path} is outside the folders that may be read (${folders.join(', ') || 'none'}). Add its folder to the roots.`,
    );

  return ({ systemId }) => {
    if (systemId === undefined) return undefined;
    const realFolders = folders.flatMap((folder) => realPath(folder) ?? []);
    const candidates = folders.flatMap((folder) => localPath(systemId, folder) ?? []);
    for (const path of candidates) {
      const real = realPath(path);
      if (real === undefined || !isWithin(realFolders, real) || !statSync(real).isFile()) continue;
      return { systemId: pathToFileURL(path).href, content: fileContent(real) };
    }
    // The refusal is the same whether or not the file exists, so it tells nothing about what lies outside.
    const outside = candidates.find((path) => {
      const real = realPath(path);
      return real === undefined ? !isWithin([...folders, ...realFolders], path) : !isWithin(realFolders, real);
    });
    if (outside !== undefined) throw refuse(outside);
    return undefined;
  };
}

function localPath(systemId: string, folder: string): string | undefined {
  if (/^[a-z]:[\\/]/i.test(systemId)) return isAbsolute(systemId) ? systemId : undefined;
  try {
    const url = new URL(systemId.replace(/%(?![\da-f]{2})/gi, '%25'), pathToFileURL(folder + sep));
    return url.protocol === 'file:' && url.host === '' ? fileURLToPath(url) : undefined;
  } catch {
    return undefined;
  }
}

function realPath(path: string): string | undefined {
  try {
    return realpathSync.native(path);
  } catch {
    return undefined;
  }
}

function isWithin(folders: readonly string[], path: string): boolean {
  return folders.some((folder) => {
    const route = relative(folder, path);
    return route !== '..' && !route.startsWith(`..${sep}`) && !isAbsolute(route);
  });
}
