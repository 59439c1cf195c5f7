import { run } from './frame/run.js';

// A write to a closed pipe fails where it is made; without a listener it would also end the process.
process.stdout.on('error', () => {});
process.stderr.on('error', () => {});
process.exitCode = await run(process.argv.slice(2));
