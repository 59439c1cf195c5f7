import type { QName } from '@xml/core';
import { splitOnWhiteSpace } from '@xml/core/internal';
import type { Scope } from '../stylesheet/scope.js';

export type Method = 'xml' | 'html' | 'text';

const TEXTS = ['version', 'encoding', 'doctype-public', 'doctype-system', 'media-type'] as const;
const FLAGS = ['omit-xml-declaration', 'standalone', 'indent'] as const;

/** What `xsl:output` says (§16), by the names of its attributes. */
export type OutputSettings = { [Name in (typeof TEXTS)[number]]?: string | undefined } & {
  [Name in (typeof FLAGS)[number]]?: 'yes' | 'no' | undefined;
} & { method?: Method | undefined; cdataElements?: readonly QName[] };

/** The settings with those of one more element on top. `read` gives the values of its attributes. */
export function mergeOutput(
  earlier: OutputSettings,
  scope: Scope,
  read: (attribute: string) => string | undefined,
): OutputSettings {
  const names = splitOnWhiteSpace(read('cdata-section-elements') ?? '').map((name) => scope.resolve(name, true));
  const settings: OutputSettings = {
    method: scope.choice<Method>('method', ['xml', 'html', 'text'], read('method')) ?? earlier.method,
    cdataElements: [...(earlier.cdataElements ?? []), ...names],
  };
  for (const name of TEXTS) settings[name] = read(name) ?? earlier[name];
  for (const name of FLAGS) settings[name] = scope.choice(name, ['yes', 'no'], read(name)) ?? earlier[name];
  return settings;
}
