import { quote } from '@xml/core/internal';
import {
  asFirstNode,
  asNumber,
  asString,
  asValue,
  type CallContext,
  define,
  inDocumentOrder,
  NO_NODES,
  type Node,
  type NodeSet,
  stringOf,
  stringsOf,
  USES_DOCUMENT,
  USES_ENVIRONMENT,
  type Value,
} from '@xml/xpath/internal';
import { isDocumentElement } from '../exslt/common.js';
import { instructionNamed } from '../instructions/body.js';
import { compileDecimalPattern, DEFAULT_FORMAT } from '../numbering/decimal-format.js';
import { rememberLast } from '../remember.js';
import type { Frame } from '../runtime/frame.js';
import { keyIndex } from '../runtime/keys.js';
import type { Run } from '../runtime/run.js';
import { requestAt } from '../stylesheet/modules.js';
import type { Scope } from '../stylesheet/scope.js';
import { declared, XSLT_NAMESPACE } from '../stylesheet/vocabulary.js';
import { isFunctionAvailable, type Library } from './library.js';

export type Call = CallContext<Frame>;

const IN_RUN = { uses: USES_ENVIRONMENT };

/** The functions that XSLT adds to XPath (§12, §15). */
export function xsltFunctions(scope: Scope): Library {
  const expand = rememberLast((name) => scope.expand(name));
  const formatterFor = rememberLast((name) => {
    const { decimalFormats } = scope.program;
    const format =
      name === ''
        ? (decimalFormats.get(name) ?? DEFAULT_FORMAT)
        : declared(decimalFormats, 'decimal format', name, scope.element);
    return rememberLast((pattern) => compileDecimalPattern(pattern, format));
  });
  return {
    current: {
      fewest: 0,
      most: 0,
      compile() {
        scope.reads.push((frame) => frame.node);
        return { type: 'node-set', uses: USES_ENVIRONMENT, evaluate: (_node, _position, _size, frame) => [frame.node] };
      },
    },
    document: define(
      'node-set',
      [asValue, asFirstNode],
      function (this: Call, references: Value, ...base: [Node | undefined]) {
        if (base.length > 0 && !base[0] && stringsOf(references).length > 0)
          scope.fail('xpath-type', 'Expected a node as the second argument of document() but found none.');
        return loadDocuments(references, base[0], scope, this.environment.run);
      },
      { ...IN_RUN, fewest: 1 },
    ),
    key: define(
      'node-set',
      [asString, asValue],
      function (this: Call, name, value) {
        const index = keyIndex(this.environment.run, expand(name), this.node.document);
        if (typeof value !== 'object' || value.length === 1) return index.get(stringOf(value)) ?? NO_NODES;
        return inDocumentOrder([...new Set(stringsOf(value))].flatMap((each) => index.get(each) ?? []));
      },
      { uses: USES_ENVIRONMENT | USES_DOCUMENT },
    ),
    'format-number': define(
      'string',
      [asNumber, asString, asString],
      (value: number, pattern: string, name?: string) =>
        formatterFor(name === undefined ? '' : expand(name))(pattern)(value),
      { fewest: 2 },
    ),
    'unparsed-entity-uri': define(
      'string',
      [asString],
      function (name) {
        return this.node.document.unparsedEntities?.find((entity) => entity.name === name)?.systemId ?? '';
      },
      { uses: USES_DOCUMENT },
    ),
    'generate-id': define(
      'string',
      [asFirstNode],
      function (this: Call, node) {
        return node ? this.environment.run.idOf(node) : '';
      },
      { ...IN_RUN, orContext: true },
    ),
    'system-property': define('any', [asString], (name) => {
      const { namespace, local } = scope.resolve(name);
      if (namespace !== XSLT_NAMESPACE) return '';
      return local === 'version' ? 1 : local === 'vendor' ? 'xmlkit' : '';
    }),
    'element-available': define(
      'boolean',
      [asString],
      function (this: Call, name) {
        const { namespace, local } = scope.resolve(name, true);
        if (namespace === XSLT_NAMESPACE) return local === 'variable' || instructionNamed(local) !== undefined;
        return isDocumentElement({ namespace, local }) && this.environment.run.options.resultFor !== undefined;
      },
      IN_RUN,
    ),
    'function-available': define(
      'boolean',
      [asString],
      function (this: Call, name) {
        return isFunctionAvailable(scope.resolve(name), scope, this.environment.run);
      },
      IN_RUN,
    ),
  };
}

/** §12.1. A fragment identifier is taken as the ID of an element. */
function loadDocuments(references: Value, base: Node | undefined, scope: Scope, run: Run): NodeSet {
  const origins = typeof references === 'object' && !references.isFragment ? references : [];
  const wanted = stringsOf(references).map((reference, index) => {
    const [address = '', id] = reference.split('#');
    const origin = base ?? origins[index] ?? scope.element;
    return { id, origin, request: address === '' ? undefined : requestAt('document', address, origin) };
  });
  const roots = run.documents.load(wanted.flatMap(({ request }) => request ?? [])).values();
  const nodes = wanted.flatMap(({ id, origin: { document }, request }) => {
    const own = () => (document === scope.element.document ? run.documents.module(document) : document.root);
    const root = request ? roots.next().value : own();
    if (!root)
      run.warn(scope.element, 'xslt-unresolved', `The resolver has no document ${quote(request?.systemId ?? '')}.`);
    return (id ? root?.document.elementById(id) : root) ?? [];
  });
  return inDocumentOrder(nodes);
}
