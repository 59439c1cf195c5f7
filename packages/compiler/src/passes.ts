import type { Bindings } from '@xml/bind';
import { CompiledGrammar, XSD_11_RULES } from '@xml/grammar/internal';
import type { Schema } from '@xml/validation';
import { engineOf, grammarOf } from '@xml/validation/internal';
import { attachAdapters } from './customization/attach-adapters.js';
import { checkConfig } from './customization/check-options.js';
import { keepRoots } from './customization/keep-roots.js';
import type { GenerateOptions } from './customization/options.js';
import { renameProperties } from './customization/rename-properties.js';
import { resolveOptions } from './customization/resolve-options.js';
import type { GeneratedFile } from './generated-file.js';
import { mapProperties } from './mapping/map-properties.js';
import { dropDocumentation, dropFolders, needsEngine } from './mapping/plain-data.js';
import { qualifyTypes } from './mapping/qualify-types.js';
import { splitNamespaces } from './mapping/split-namespaces.js';
import { Substitutions } from './mapping/substitution.js';
import { Hierarchy } from './typescript/hierarchy.js';
import { nameExports } from './typescript/name-exports.js';
import { printIndex } from './typescript/print-index.js';
import { printModule } from './typescript/print-module.js';

/** The `bindings` that the generated `index.ts` of a schema exports, with no build step and so without types. */
export function bindingsFromSchema(schema: Schema): Bindings {
  const engine = engineOf(schema);
  const mapped = qualifyTypes(mapProperties(grammarOf(schema), engine));
  const parts = [...splitNamespaces(dropDocumentation(mapped)).values()];
  return { imports: parts.map((part) => (engine && needsEngine(part) ? { ...part, engine } : part)) };
}

/**
 * The TypeScript for a schema: `index.ts`, then a module for each namespace. The same input gives the same text.
 *
 * @throws XmlError `config-invalid`, `config-unmatched`, `config-ambiguous` or `config-name-clash` for bad options.
 */
export function generateCode(schema: Schema, options: GenerateOptions = {}): GeneratedFile[] {
  checkConfig(options);
  const engine = engineOf(schema);
  const located = mapProperties(grammarOf(schema), engine);
  const mapped = engine ? dropFolders(located) : located;
  const customizations = resolveOptions(mapped, options);
  const qualified = qualifyTypes(mapped, new Set(customizations.episodes.keys()));
  const renamed = renameProperties(qualified, customizations);
  const bindings = keepRoots(renamed, customizations, engine);

  const grammar = new CompiledGrammar([bindings], { engine, rules: XSD_11_RULES });
  const program = nameExports({
    bindings,
    grammar,
    customizations,
    adapters: attachAdapters(bindings, grammar, customizations),
    substitutions: new Substitutions(grammar),
    hierarchy: new Hierarchy(bindings, grammar),
  });
  const modules = [...program.modules.values()].filter(({ isEpisode }) => !isEpisode);
  return [printIndex(program), ...modules.map((module) => printModule(program, module))];
}
