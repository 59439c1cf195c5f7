import type { Installation } from './frame/command.js';
import { run } from './frame/run.js';

/** Runs the command line of this process, and sets its exit status. */
export async function main(installation: Installation = { importPrefix: '@xml/' }): Promise<void> {
  // A write to a closed pipe fails where it is made; without a listener it would also end the process.
  process.stdout.on('error', () => {});
  process.stderr.on('error', () => {});
  process.exitCode = await run(process.argv.slice(2), installation);
}
