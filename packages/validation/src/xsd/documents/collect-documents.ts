import { type Resolving, remember, requestFor, resolveUri, XML_NAMESPACE, XSD_NAMESPACE } from '@xml/core/internal';
import { limitError, MAX_DOCUMENTS } from '../limits.js';
import { describeNamespace, type Problems } from '../problems.js';
import { builtInSchema } from './built-in-attributes.js';
import type { Files } from './files.js';
import type { SchemaFile } from './read-document.js';
import { childrenOf, copyInto, type SchemaNode, sameTree } from './schema-node.js';

const NOT_FOUND = 'the resolver has no such document. Map it with a catalog';
const NO_RESOLVER = 'there is no option "resolver". Pass one, such as fileResolver({ roots }) from "@xml/core/node"';

/** A document that was asked for and not found. That is no error unless something in it is needed (§4.2). */
export interface MissingDocument {
  readonly namespace: string;
  /** What went wrong and what to do about it. */
  readonly explanation: string;
  readonly needsXsd11?: boolean;
  /** Whether an error has said so, after which the names that it would define go unreported. */
  reported?: boolean;
}

/** Reads the inputs and every document that they reach, each once. */
export class Documents {
  /** The schemas given or imported, which stand on their own. */
  readonly schemaRoots = new Set<SchemaNode>();
  /** The roots that only an import brought in. */
  readonly imported = new Set<SchemaNode>();
  /** The schema that each `include`, `redefine` and `override` leads to. */
  readonly directiveTargets = new Map<SchemaNode, SchemaNode>();
  readonly missingDocuments: MissingDocument[] = [];

  /** The schemas of `xml:` and `xsi:`, if they are wanted. They give what no other document does. */
  readonly builtIns: SchemaNode[] = [];

  readonly #wanted = new Set<string>();
  readonly #byNamespace = new Map<string, SchemaNode[]>();
  readonly #canonical = new Map<SchemaNode, Map<string, SchemaNode>>();
  readonly #directives: SchemaNode[] = [];
  readonly #wsdlReferences = new Set<SchemaNode>();
  readonly #importsByName: SchemaNode[] = [];
  readonly #inline = new Set<SchemaNode | undefined>();
  /** The schemas that are inputs, or that a WSDL description holds or imports. */
  readonly #described: SchemaNode[] = [];
  #count = 0;

  constructor(
    private readonly files: Files,
    private readonly problems: Problems,
    private readonly hasResolver: boolean,
  ) {}

  *collect(entries: readonly SchemaFile[]): Resolving<void> {
    for (const file of entries) {
      for (const root of file.newer) this.problems.needsXsd11(root, 'A schema with vc:minVersion="1.1"');
      this.#addFile(file);
    }
    // An import by namespace alone waits, because any other document may turn out to supply its namespace.
    for (let next = 0, waiting = 0; ; ) {
      const directive = this.#directives[next] ? this.#directives[next++] : this.#importsByName[waiting++];
      if (!directive) break;
      if (!this.#wsdlReferences.has(directive)) yield* this.#follow(directive);
      else this.#addFile(yield* this.#fetch(directive, directive.plainAttributes.get('namespace') ?? ''));
    }
    // The schemas of a WSDL description commonly use each other, and what it imports, without an import.
    const described = new Set(this.#described.map(({ owner }) => owner.ownNamespace));
    for (const root of this.#inline) for (const namespace of described) root?.owner.imports.add(namespace);
    for (const namespace of this.#wanted) {
      const text = builtInSchema(namespace);
      if (text) this.builtIns.push(...(yield* this.files.read(text)).schemas);
    }
  }

  /** The schemas that these directives lead to, directly or not, but for imports. */
  reachedFrom(directives: readonly SchemaNode[]): ReadonlySet<SchemaNode | undefined> {
    const roots = new Set(directives.flatMap((directive) => this.directiveTargets.get(directive) ?? []));
    for (const root of roots) {
      this.problems.spend(root.childNodes.length, root);
      for (const child of root.childNodes) roots.add(this.directiveTargets.get(child) ?? root);
    }
    return roots;
  }

  #addFile(file: SchemaFile | undefined): void {
    if (!file) return;
    for (const namespace of file.attributeNamespaces) this.#wanted.add(namespace);
    for (const root of file.schemas) {
      if (file.isWsdl) this.#inline.add(root);
      this.#described.push(root);
      this.schemaRoots.add(this.#enter(root, root.owner.ownNamespace));
    }
    for (const reference of file.references) {
      if (!this.#wsdlReferences.has(reference) && locationOf(reference)) this.#directives.push(reference);
      this.#wsdlReferences.add(reference);
    }
  }

  /** The one tree that stands for a schema in a namespace, however often and by whatever address it is reached. */
  #enter(source: SchemaNode, namespace: string): SchemaNode {
    const versions = remember(this.#canonical, source, () => new Map());
    const known = versions.get(namespace);
    if (known) return known;

    const chameleon = namespace !== source.owner.ownNamespace;
    const fresh = chameleon
      ? copyInto({ ...source.owner, ownNamespace: namespace, chameleon, imports: new Set() }, source)
      : source;
    const peers = remember(this.#byNamespace, namespace, () => []);
    // A copy that defines nothing cannot clash, and its relative locations may lead elsewhere.
    const defines = fresh.childNodes.some((child) => child.plainAttributes.has('name'));
    const root = (defines && peers.find((peer) => sameTree(peer, fresh))) || fresh;
    versions.set(namespace, root);
    if (root !== fresh) return root;

    this.problems.spend(peers.length / 10 + root.childNodes.length, root);
    if (++this.#count > MAX_DOCUMENTS) throw limitError('The number of schema documents', MAX_DOCUMENTS, root.startTag);
    peers.push(root);
    root.owner.rootNode = root;

    if (root.plainAttributes.get('targetNamespace') === '' && !this.#inline.has(root)) {
      this.problems.relaxable(root, 'sch-props-correct.1', 'targetNamespace is empty; leave it out for no namespace.');
    }
    for (const directive of childrenOf(root, 'include', 'import', 'redefine', 'override')) {
      const byName = directive.tagName === 'import' && !locationOf(directive);
      (byName ? this.#importsByName : this.#directives).push(directive);
    }
    return root;
  }

  *#follow(directive: SchemaNode): Resolving<void> {
    const namespace =
      directive.tagName === 'import'
        ? (directive.plainAttributes.get('namespace') ?? '')
        : directive.owner.ownNamespace;
    if (directive.tagName === 'import') {
      directive.owner.imports.add(namespace);
      this.#wanted.add(namespace);
      // WSDL toolkits write imports that XSD forbids, and their meaning is clear.
      if (!this.#inline.has(directive.owner.rootNode)) this.#checkImport(directive, namespace);
      if (!locationOf(directive) && (this.#byNamespace.has(namespace) || namespace === XSD_NAMESPACE)) return;
    }
    const file = yield* this.#fetch(directive, namespace);
    if (file?.isWsdl && directive.tagName === 'import') return this.#addFile(file);
    const root = file?.schemas[0];
    if (file && !root)
      this.missingDocuments.push({ namespace, explanation: 'It is no schema.', reported: !file.isWsdl });
    if (!root) return;
    for (const used of file.attributeNamespaces) this.#wanted.add(used);
    if (file.newer.length) {
      const explanation = 'A schema with vc:minVersion="1.1" is not read in XSD 1.0.';
      this.missingDocuments.push({ namespace, explanation, needsXsd11: true });
      this.problems.warn(directive, 'schema-not-read', explanation);
    }
    const found = root.owner.ownNamespace;
    if (found !== namespace && (directive.tagName === 'import' || found !== '')) {
      const code = { import: 'src-import.3', include: 'src-include.2.1', redefine: 'src-redefine.3.1' }[
        directive.tagName
      ];
      const message = `The schema to ${directive.tagName} is for ${describeNamespace(found)}; expected ${describeNamespace(namespace)}.`;
      this.problems.violate(directive, code ?? 'src-override.1', message);
      this.missingDocuments.push({ namespace, explanation: message, reported: true });
    } else if (directive.tagName === 'import') {
      const entered = this.#enter(root, namespace);
      if (!this.schemaRoots.has(entered)) this.imported.add(entered);
      this.schemaRoots.add(entered);
    } else {
      this.directiveTargets.set(directive, this.#enter(root, namespace));
    }
  }

  #checkImport(directive: SchemaNode, namespace: string): void {
    const own = directive.owner.chameleon ? '' : directive.owner.ownNamespace;
    if (namespace === own) {
      this.problems.relaxable(
        directive,
        own ? 'src-import.1.1' : 'src-import.1.2',
        `A schema for ${describeNamespace(own)} cannot import that namespace; use <include>.`,
      );
    } else if (directive.plainAttributes.get('namespace') === '') {
      this.problems.relaxable(directive, 'src-import.1', 'namespace is empty; leave it out for no namespace.');
    }
  }

  *#fetch(directive: SchemaNode, namespace: string): Resolving<SchemaFile | undefined> {
    const location = locationOf(directive);
    const reference = location && rebased(location, directive);
    const isImport = directive.tagName.endsWith('import');
    const request = requestFor('schema', reference, directive.owner.systemId, isImport ? { namespace } : {});
    const answer = yield* this.files.fetch(request);
    if (typeof answer === 'object') return answer;

    const reason = answer || `${this.hasResolver ? NOT_FOUND : NO_RESOLVER}, or pass that schema as a further input.`;
    const wanted = reference === undefined ? `The schema for ${describeNamespace(namespace)}` : `"${reference}"`;
    const explanation = `${wanted} was not read: ${reason}`;
    // An input without an address may be the document that is meant.
    const mayBeGiven = this.#described.some(({ owner }) => !owner.systemId && owner !== directive.owner);
    const reported = !isImport && (directive.childNodes.length > 0 || !(this.hasResolver || mayBeGiven));
    this.missingDocuments.push({ namespace, explanation, reported });
    if (reported) {
      this.problems.violate(
        directive,
        directive.tagName === 'redefine' ? 'src-redefine.1' : 'schema-not-read',
        explanation,
      );
    } else if (!isImport || (reference && !builtInSchema(namespace) && !this.#byNamespace.has(namespace))) {
      this.problems.warn(directive, 'schema-not-read', explanation);
    }
    return undefined;
  }
}

/** A bare fragment points at a sibling in the same WSDL description, which is read anyway. */
function locationOf({ plainAttributes }: SchemaNode): string | undefined {
  const location = plainAttributes.get('schemaLocation') ?? plainAttributes.get('location');
  return location?.startsWith('#') ? undefined : location;
}

/** A location as seen from the document itself, through `xml:base`. */
function rebased(location: string, { foreign, container }: SchemaNode): string {
  const base = foreign.find(({ name }) => name.local === 'base' && name.namespace === XML_NAMESPACE);
  const reference = resolveUri(location, base?.value);
  return container ? rebased(reference, container) : reference;
}
