import { BAD_CALL, type Installation } from './frame/command.js';
import { run } from './frame/run.js';

const OWN_PACKAGE: Installation = { importPrefix: '@xml/', manifest: new URL('../package.json', import.meta.url) };

/** Runs the command line of this process, and sets its exit status. */
export async function main(installation = OWN_PACKAGE): Promise<void> {
  process.stdout.on('error', (error) => {
    // A reader that has gone away wants no more output. Any other failure, such as a full disk, is reported.
    if (error.code === 'EPIPE') return;
    process.stderr.write(`xmlkit: cannot write to standard output: ${error.message}\n`);
    process.exit(BAD_CALL);
  });
  process.stderr.on('error', () => {});
  process.exitCode = await run(process.argv.slice(2), installation);
}
