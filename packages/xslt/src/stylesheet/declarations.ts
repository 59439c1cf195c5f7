import { type ExpandedName, quote, remember, splitOnWhiteSpace } from '@xml/core/internal';
import { type Node, numberOf } from '@xml/xpath/internal';
import { within } from '../errors.js';
import { compileAttributeSet } from '../instructions/attribute-sets.js';
import { compileBody, compileLiteralStylesheet } from '../instructions/body.js';
import { compileGlobal } from '../instructions/variables.js';
import { declareDecimalFormat } from '../numbering/decimal-format.js';
import { mergeOutput } from '../output/settings.js';
import { compilePattern } from '../patterns/pattern.js';
import { nothing } from '../runtime/scheduling.js';
import { compileExpression } from './expressions.js';
import type { Modules, Rank } from './modules.js';
import { Program, type Template } from './program.js';
import { Scope } from './scope.js';
import { misplaced, xsltName } from './vocabulary.js';
import { WhiteSpaceRules } from './white-space.js';

/** Compiles in two passes: the first makes every name known, and the second compiles what may refer to them. */
export function compileProgram({ principal, declarations, roots }: Modules): Program {
  const program = new Program(principal, roots);
  const compiler = new DeclarationCompiler(program);
  const tops = new Map<Node, Scope>();
  const scopeOfTop = (top: Node) => remember(tops, top, () => new Scope(program, top));
  for (const root of roots.values()) for (const top of root.children) if (xsltName(top)) scopeOfTop(top);
  const secondPass = declarations.map(({ element, rank }) => {
    const scope = element.parent?.kind === 'element' ? scopeOfTop(element.parent).enter(element) : scopeOfTop(element);
    return { element, finish: within(element, () => compiler.declare(scope, rank)) };
  });
  for (const { element, finish } of secondPass) if (finish) within(element, finish);
  program.strips = compiler.whiteSpace.toTest();
  return program;
}

type Finish = (() => void) | undefined;

class DeclarationCompiler {
  readonly whiteSpace = new WhiteSpaceRules();
  readonly #program: Program;
  /** The highest precedence so far of each named thing. */
  readonly #precedences = new Map<string, number>();
  readonly #usedSets = new Map<ExpandedName, ExpandedName[]>();

  constructor(program: Program) {
    this.#program = program;
  }

  declare(scope: Scope, rank: Rank): Finish {
    const { element } = scope;
    const name = xsltName(element);
    switch (name) {
      case undefined:
      case 'template':
        return this.#template(scope, rank);
      case 'variable':
      case 'param':
        return this.#global(scope, rank);
      case 'attribute-set':
        return this.#attributeSet(scope);
      case 'key':
        return this.#key(scope);
      case 'namespace-alias':
        this.#alias(scope);
        break;
      case 'decimal-format':
        declareDecimalFormat(scope);
        break;
      case 'output':
        this.#program.output = mergeOutput(this.#program.output, scope, (local) => scope.attribute(local));
        break;
      case 'strip-space':
      case 'preserve-space':
        this.whiteSpace.add(scope, rank.precedence, name === 'strip-space');
        break;
      case 'import':
      case 'include':
        break;
      default:
        if (!scope.forwardsCompatible) throw misplaced(element, element.parent ?? element);
    }
    return undefined;
  }

  #claim(scope: Scope, kind: string, { precedence }: Rank): ExpandedName {
    const name = scope.nameIn('name');
    const key = `${kind} ${name}`;
    if (this.#precedences.get(key) === precedence) {
      scope.fail('xslt-duplicate', `There is another ${kind} named ${quote(name)} with the same import precedence.`);
    }
    this.#precedences.set(key, precedence);
    return name;
  }

  #template(scope: Scope, rank: Rank): Finish {
    const template: Template = { element: scope.element, body: nothing };
    if (xsltName(scope.element) === undefined) {
      return () => {
        template.body = compileLiteralStylesheet(scope);
        for (const pattern of compilePattern(scope, '/')) this.#program.mode('').add(pattern, template, rank);
      };
    }
    const match = scope.attribute('match');
    const isNamed = scope.attribute('name') !== undefined;
    if (match === undefined && !isNamed) scope.fail('xslt-missing-attribute', 'xsl:template needs "match" or "name".');
    if (isNamed) this.#program.templates.set(this.#claim(scope, 'template', rank), template);
    const written = scope.attribute('priority');
    const priority = numberOf(written ?? '');
    const hasPriority = !Number.isNaN(priority);
    if (written !== undefined && !hasPriority && !scope.forwardsCompatible)
      scope.invalid('priority', written, 'a number');
    return () => {
      const mode = this.#program.mode(scope.nameIn('mode'));
      for (const pattern of match === undefined ? [] : compilePattern(scope, match)) {
        mode.add(hasPriority ? { ...pattern, priority } : pattern, template, rank);
      }
      template.body = compileBody(scope, { isTail: true, leading: 'param' });
    };
  }

  #global(scope: Scope, rank: Rank): Finish {
    const { globals } = this.#program;
    const name = this.#claim(scope, 'variable', rank);
    const global = { name, element: scope.element, body: nothing, index: globals.get(name)?.index ?? globals.size };
    globals.set(name, global);
    return () => {
      global.body = compileGlobal(scope);
    };
  }

  #attributeSet(scope: Scope): Finish {
    const name = scope.nameIn('name');
    const template: Template = { element: scope.element, body: nothing };
    remember(this.#program.attributeSets, name, () => []).push(template);
    const used = splitOnWhiteSpace(scope.attribute('use-attribute-sets') ?? '').map((each) => scope.expand(each));
    remember(this.#usedSets, name, () => []).push(...used);
    return () => {
      const reached = new Set(used);
      for (const each of reached) for (const next of this.#usedSets.get(each) ?? []) reached.add(next);
      if (reached.has(name)) scope.fail('xslt-circular', `The attribute set ${quote(name)} uses itself.`);
      template.body = compileAttributeSet(scope);
    };
  }

  #key(scope: Scope): Finish {
    const definitions = remember(this.#program.keys, scope.nameIn('name'), () => []);
    return () => {
      const patterns = compilePattern(scope, scope.attribute('match') ?? '');
      definitions.push({ patterns, use: compileExpression(scope, scope.attribute('use') ?? '', 'use').evaluate });
    };
  }

  #alias(scope: Scope): void {
    const read = (attribute: string) => {
      const written = scope.attribute(attribute)?.trim() ?? '';
      const prefix = written === '#default' ? '' : written;
      return { prefix, namespace: scope.namespaceOf(prefix) };
    };
    this.#program.aliases.set(read('stylesheet-prefix').namespace, read('result-prefix'));
  }
}
