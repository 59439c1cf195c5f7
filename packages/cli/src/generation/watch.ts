import { type Stats, unwatchFile, watchFile } from 'node:fs';
import { resolve } from 'node:path';
import { reportFailure } from '../frame/run.js';

const POLLING_INTERVAL = 200;

/**
 * Runs `work` now, and again whenever a file that it has named through `dependOn` changes. A failure is reported and
 * the watch goes on. Files are polled, which also follows one that an editor replaces or that does not exist yet.
 */
export async function watch(work: (dependOn: (path: string) => void) => Promise<unknown>): Promise<never> {
  for (;;) {
    const paths = new Set<string>();
    let wake = () => {};
    const changed = new Promise<void>((done) => {
      wake = done;
    });
    const listener = (now: Stats, before: Stats) => {
      if (now.ctimeMs !== before.ctimeMs || now.ino !== before.ino) wake();
    };
    try {
      await work((path) => {
        if (!paths.has(resolve(path))) watchFile(resolve(path), { interval: POLLING_INTERVAL }, listener);
        paths.add(resolve(path));
      });
    } catch (error) {
      if (paths.size === 0) throw error;
      await reportFailure(error, 'generate');
    }
    process.stderr.write(`Watching ${paths.size} file${paths.size === 1 ? '' : 's'}.\n`);
    await changed;
    for (const path of paths) unwatchFile(path, listener);
  }
}
