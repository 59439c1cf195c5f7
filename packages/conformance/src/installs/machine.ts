import { cpSync, existsSync, mkdirSync, mkdtempSync, readdirSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { workspaceFolder } from '../harness/data.js';
import { runTool } from '../harness/tools.js';

/** A stranger's machine: a folder outside the checkout, with Node, npm and git but none of the workspace's tools. */
export class Machine {
  readonly #home = mkdtempSync(join(tmpdir(), 'xmlkit-'));
  readonly #environment: NodeJS.ProcessEnv;

  private constructor() {
    const tools = this.folder('tools');
    const folders = (process.env.PATH ?? '').split(delimiter).filter((folder) => !folder.includes('node_modules'));
    const linked = new Set(['pnpm', 'pnpx', 'corepack', 'turbo', 'tsc', 'xmlkit']);
    for (const folder of folders.filter(existsSync)) {
      for (const tool of readdirSync(folder).filter((name) => !linked.has(name))) {
        linked.add(tool);
        symlinkSync(join(folder, tool), join(tools, tool));
      }
    }
    this.#environment = {
      ...process.env,
      PATH: tools,
      NODE_PATH: undefined,
      npm_config_local_prefix: undefined,
      npm_config_user_agent: undefined,
      npm_config_audit: 'false',
      npm_config_fund: 'false',
      npm_config_prefer_offline: 'true',
    };
  }

  /** Gives the work a machine, and removes it afterwards. */
  static async use(work: (machine: Machine) => Promise<unknown>): Promise<void> {
    const machine = new Machine();
    try {
      await work(machine);
    } finally {
      rmSync(machine.#home, { recursive: true, force: true });
    }
  }

  /** Lets builds take what this checkout has built from the same sources, which saves most of their time. */
  borrowBuilds(): void {
    const cache = join(workspaceFolder, '.turbo/cache');
    this.#environment.TURBO_CACHE_DIR = this.folder('builds');
    if (existsSync(cache)) cpSync(cache, this.#environment.TURBO_CACHE_DIR, { recursive: true });
  }

  /** The `@xml` scope on the registry is not ours. These settings make every request for it fail at once. */
  get closedScope(): string {
    const nowhere = pathToFileURL(this.folder('no-registry')).href;
    return `@xml:registry=${nowhere}/\nfetch-retry-mintimeout=1\nfetch-retry-maxtimeout=1\n`;
  }

  folder(name: string): string {
    mkdirSync(join(this.#home, name), { recursive: true });
    return join(this.#home, name);
  }

  run(cwd: string, command: string, ...args: string[]): string {
    return runTool(command, args, { cwd, env: this.#environment, timeout: 600_000 });
  }

  /** A repository with the working tree's files in one commit: nothing installed, nothing built. */
  freshClone(): string {
    const clone = this.folder('clone');
    const files = this.run(workspaceFolder, 'git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard');
    for (const file of files.split('\0')) {
      if (file !== '' && existsSync(join(workspaceFolder, file)))
        cpSync(join(workspaceFolder, file), join(clone, file));
    }
    const settings = ['user.name=test', 'user.email=test@example.invalid', 'commit.gpgsign=false'];
    this.run(clone, 'git', 'init', '--initial-branch=main');
    this.run(clone, 'git', 'add', '.');
    this.run(clone, 'git', ...settings.flatMap((setting) => ['-c', setting]), 'commit', '--message=Copy');
    return clone;
  }
}
