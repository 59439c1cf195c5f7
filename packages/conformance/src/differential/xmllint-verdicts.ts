import { spawnSync } from 'node:child_process';

export interface Judgement {
  readonly verdict: 'valid' | 'invalid' | 'malformed';
  /** Why it is not valid. */
  readonly reasons: readonly string[];
}

/** xmllint's judgement on each file, by a schema or else by the file's own DTD. */
export function askXmllint(files: readonly string[], schema: string | undefined, catalog = ''): Judgement[] {
  const { stderr, error } = spawnSync(
    'xmllint',
    ['--nonet', '--noout', ...(schema ? ['--schema', schema] : ['--valid']), ...files],
    {
      env: { ...process.env, XML_CATALOG_FILES: catalog },
      encoding: 'utf8',
      maxBuffer: 1 << 28,
    },
  );
  if (error) throw error;
  const lines = stderr.split('\n');
  return files.map((file) => {
    const reasons = lines
      .filter((line) => line.startsWith(`${file}:`) && / error ?:/.test(line))
      .map((line) => line.slice(file.length + 1));
    if (reasons.some(isSyntaxError)) return { verdict: 'malformed', reasons };
    const isValid = schema ? lines.includes(`${file} validates`) : reasons.length === 0;
    return { verdict: isValid ? 'valid' : 'invalid', reasons };
  });
}

/** xmllint goes on after what breaks the rules of namespaces, but does report it. */
export function isSyntaxError(reason: string): boolean {
  return /^\d+: (parser|namespace) error/.test(reason);
}
