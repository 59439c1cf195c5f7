import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Chunk, Resolver, Resource } from '@xml/core';
import { casesFolder, workspaceFolder } from '../harness/data.js';
import { mutateMarkup } from './mutate-markup.js';
import { mutateBytes, mutateText } from './mutate-text.js';
import type { Random } from './random.js';

const SAMPLES = join(workspaceFolder, 'packages/conformance/samples');
const BASE = 'file:///samples/';

/** Files in memory that refer to each other by name. Nothing else can be read through them. */
export class Files {
  constructor(readonly contents: ReadonlyMap<string, Chunk>) {}

  static in(...folders: string[]): Files {
    const entries = folders.flatMap((folder) =>
      readdirSync(folder).map((name) => [name, readFileSync(join(folder, name), 'utf8')] as const),
    );
    return new Files(new Map(entries.sort(([a], [b]) => (a < b ? -1 : 1))));
  }

  readonly resolver: Resolver = ({ systemId = '' }) => {
    const name = systemId.slice(BASE.length);
    return systemId.startsWith(BASE) && this.contents.has(name) ? this.input(name) : undefined;
  };

  input(name: string): Resource {
    return { systemId: BASE + name, content: this.contents.get(name) ?? '' };
  }

  text(name: string): string {
    const content = this.contents.get(name) ?? '';
    return typeof content === 'string' ? content : new TextDecoder().decode(content);
  }

  names(pattern: RegExp): string[] {
    return [...this.contents.keys()].filter((name) => pattern.test(name));
  }

  with(name: string, content: Chunk): Files {
    return new Files(new Map(this.contents).set(name, content));
  }

  /** A mutant of one file: mostly by its structure, and by its words or bytes one time in `roughness` each. */
  mutant(name: string, random: Random, roughness = 10, donor = this.text(name)): Chunk {
    const text = this.text(name);
    const way = random.below(roughness);
    if (way === 0) return mutateBytes(Buffer.from(text), random);
    if (way === 1 || name.endsWith('.dtd')) return mutateText(text, [text, donor], random);
    return mutateMarkup(text, donor, random);
  }
}

export function sampleFiles(...folders: string[]): Files {
  return Files.in(...folders.map((folder) => join(SAMPLES, folder)));
}

export function sampleLines(name: string): string[] {
  return readFileSync(join(SAMPLES, name), 'utf8').trimEnd().split('\n');
}

/** Folders with a `schema.xsd` and instances. Ours are the larger, and count several times. */
export function schemaSamples(): Files[] {
  const under = (parent: string) =>
    readdirSync(parent)
      .sort()
      .map((name) => Files.in(join(parent, name)));
  const own = under(join(SAMPLES, 'schemas'));
  return [...under(casesFolder()), ...Array.from({ length: 6 }, () => own).flat()];
}
