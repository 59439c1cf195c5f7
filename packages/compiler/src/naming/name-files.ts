import { nameClash } from '../customization/select.js';
import { namespaceLabels } from './namespace-labels.js';
import { Scope } from './scope.js';

// Windows keeps these for devices, whatever the extension.
const RESERVED = ['index', 'con', 'prn', 'aux', 'nul', ...[...'123456789'].flatMap((n) => [`com${n}`, `lpt${n}`])];

/** A file name without extension for each namespace. They differ on file systems that ignore case, too. */
export function nameFiles(
  namespaces: readonly string[],
  chosen: ReadonlyMap<string, string> = new Map(),
): Map<string, string> {
  const scope = new Scope(RESERVED);
  for (const name of chosen.values()) {
    if (scope.has(name.toLowerCase())) throw nameClash(name, 'for a module');
    scope.reserve(name.toLowerCase());
  }
  const names = new Map<string, string>();
  for (const namespace of namespaces) {
    const labels = namespaceLabels(namespace);
    const label = labels.find((candidate) => !scope.has(candidate));
    names.set(namespace, chosen.get(namespace) ?? scope.claim(label ?? `${labels[0]}-schema`));
  }
  return names;
}
