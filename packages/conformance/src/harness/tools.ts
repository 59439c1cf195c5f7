import { type SpawnSyncOptions, spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { workspaceFolder } from './data.js';

/** Runs a program and returns its standard output. Any status but 0 throws, with what the program printed. */
export function runTool(command: string, args: readonly string[], options: SpawnSyncOptions = {}): string {
  const result = spawnSync(command, args, { maxBuffer: 1 << 28, timeout: 300_000, ...options, encoding: 'utf8' });
  if (result.error) throw new Error(`${command} did not run to its end: ${result.error.message}`);
  if (result.status !== 0)
    throw new Error(`${command} exited with ${result.status}:\n${result.stderr}${result.stdout}`);
  return result.stdout;
}

/** The independent judge. It never uses the network. */
export function xmllint(args: readonly string[], options?: SpawnSyncOptions): string {
  return runTool('xmllint', ['--nonet', ...args], options);
}

/** The workspace's own command, as a user runs it. */
export function runXmlkit(args: readonly string[], options?: SpawnSyncOptions): string {
  return runTool(process.execPath, [join(workspaceFolder, 'packages/cli/bin/xmlkit.js'), ...args], options);
}
