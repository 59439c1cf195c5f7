import { type ExpandedName, quote, remember, splitOnWhiteSpace } from '@xml/core/internal';
import { type Node, numberOf } from '@xml/xpath/internal';
import { within } from '../errors.js';
import { compileAttributeSet } from '../instructions/attribute-sets.js';
import { compileBody, compileInstruction } from '../instructions/body.js';
import { compileBinding } from '../instructions/variables.js';
import { declareDecimalFormat } from '../numbering/decimal-format.js';
import { mergeOutput } from '../output/settings.js';
import { compilePattern } from '../patterns/pattern.js';
import { nothing, sequence } from '../runtime/scheduling.js';
import { compileExpression } from './expressions.js';
import type { Modules, Rank } from './modules.js';
import { Program, type Template } from './program.js';
import { prefixFor, Scope } from './scope.js';
import { misplaced, xsltName } from './vocabulary.js';
import { addWhiteSpaceRules, strippingTest, type WhiteSpaceRule } from './white-space.js';

/** Compiles in two passes: the first makes every name known, and the second compiles what may refer to them. */
export function compileProgram({ principal, declarations, roots }: Modules): Program {
  const program = new Program(principal, roots);
  const whiteSpace: WhiteSpaceRule[] = [];
  const declare = declarerFor(program, whiteSpace);
  const tops = new Map<Node, Scope>();
  const scopeOfTop = (top: Node) => remember(tops, top, () => new Scope(program, top));
  for (const root of roots.values()) for (const top of root.children) if (xsltName(top)) scopeOfTop(top);
  const secondPass = declarations.map(({ element, rank }) => {
    const scope = element.parent?.kind === 'element' ? scopeOfTop(element.parent).enter(element) : scopeOfTop(element);
    return { element, finish: within(element, () => declare(scope, rank)) };
  });
  for (const { element, finish } of secondPass) if (finish) within(element, finish);
  program.strips = strippingTest(whiteSpace);
  return program;
}

type Finish = (() => void) | undefined;

/** Gives the first pass for one declaration. */
function declarerFor(program: Program, whiteSpace: WhiteSpaceRule[]) {
  /** The highest precedence so far of each named thing. */
  const precedences = new Map<string, number>();
  const usedSets = new Map<ExpandedName, ExpandedName[]>();
  return declare;

  function declare(scope: Scope, rank: Rank): Finish {
    const { element } = scope;
    const name = xsltName(element);
    switch (name) {
      case undefined:
      case 'template':
        return declareTemplate(scope, rank);
      case 'variable':
      case 'param':
        return declareGlobal(scope, rank);
      case 'attribute-set':
        return declareAttributeSet(scope);
      case 'key':
        return declareKey(scope);
      case 'namespace-alias':
        declareAlias(scope);
        break;
      case 'decimal-format':
        declareDecimalFormat(scope);
        break;
      case 'output':
        program.outputSettings = mergeOutput(program.outputSettings, scope, (local) => scope.attribute(local));
        break;
      case 'strip-space':
      case 'preserve-space':
        addWhiteSpaceRules(whiteSpace, scope, rank.precedence, name === 'strip-space');
        break;
      case 'import':
      case 'include':
        break;
      default:
        if (!scope.forwardsCompatible) throw misplaced(element, element.parent ?? element);
    }
    return undefined;
  }

  function claim(scope: Scope, kind: string, { precedence }: Rank): ExpandedName {
    const name = scope.nameIn('name');
    const key = `${kind} ${name}`;
    if (precedences.get(key) === precedence) {
      scope.fail('xslt-duplicate', `There is another ${kind} named ${quote(name)} with the same import precedence.`);
    }
    precedences.set(key, precedence);
    return name;
  }

  function declareTemplate(scope: Scope, rank: Rank): Finish {
    const template: Template = { element: scope.element, body: nothing };
    if (xsltName(scope.element) === undefined) {
      return () => {
        template.body = sequence([{ element: scope.element, execute: compileInstruction(scope, false) }]);
        for (const pattern of compilePattern(scope, '/')) program.mode('').add(pattern, template, rank);
      };
    }
    const match = scope.attribute('match');
    const isNamed = scope.attribute('name') !== undefined;
    if (match === undefined && !isNamed) scope.fail('xslt-missing-attribute', 'xsl:template needs "match" or "name".');
    if (isNamed) program.templates.set(claim(scope, 'template', rank), template);
    const written = scope.attribute('priority');
    const priority = numberOf(written ?? '');
    const hasPriority = !Number.isNaN(priority);
    if (written !== undefined && !hasPriority && !scope.forwardsCompatible)
      scope.invalid('priority', written, 'a number');
    return () => {
      const mode = program.mode(scope.nameIn('mode'));
      for (const pattern of match === undefined ? [] : compilePattern(scope, match)) {
        mode.add(hasPriority ? { ...pattern, priority } : pattern, template, rank);
      }
      template.body = compileBody(scope, { isTail: true, leading: 'param' });
    };
  }

  function declareGlobal(scope: Scope, rank: Rank): Finish {
    const { globals } = program;
    const name = claim(scope, 'variable', rank);
    const global = { name, element: scope.element, body: nothing, index: globals.get(name)?.index ?? globals.size };
    globals.set(name, global);
    return () => {
      global.body = sequence([{ element: scope.element, execute: compileBinding(scope, scope.slots.count++) }]);
    };
  }

  function declareAttributeSet(scope: Scope): Finish {
    const name = scope.nameIn('name');
    const template: Template = { element: scope.element, body: nothing };
    remember(program.attributeSets, name, () => []).push(template);
    const used = splitOnWhiteSpace(scope.attribute('use-attribute-sets') ?? '').map((each) => scope.expand(each));
    remember(usedSets, name, () => []).push(...used);
    return () => {
      const reached = new Set(used);
      for (const each of reached) for (const next of usedSets.get(each) ?? []) reached.add(next);
      if (reached.has(name)) scope.fail('xslt-circular', `The attribute set ${quote(name)} uses itself.`);
      template.body = compileAttributeSet(scope);
    };
  }

  function declareKey(scope: Scope): Finish {
    const definitions = remember(program.keys, scope.nameIn('name'), () => []);
    return () => {
      const patterns = compilePattern(scope, scope.attribute('match') ?? '');
      definitions.push({ patterns, use: compileExpression(scope, scope.attribute('use') ?? '', 'use').evaluate });
    };
  }

  function declareAlias(scope: Scope): void {
    const read = (attribute: string) => {
      const prefix = prefixFor(scope.attribute(attribute)?.trim() ?? '');
      return { prefix, namespace: scope.namespaceOf(prefix) };
    };
    program.aliases.set(read('stylesheet-prefix').namespace, read('result-prefix'));
  }
}
