import type { Command } from '../frame/command.js';

interface Entry {
  readonly summary: string;
  /** A command is loaded only when it runs, so that each starts as fast as it can. */
  load(): Promise<{ readonly command: Command }>;
}

export const commands: Readonly<Record<string, Entry>> = {
  validate: { summary: 'Check documents against schemas or a DTD.', load: () => import('./validate.js') },
};
