import { type AsyncInput, type Input, type ResolveRequest, type Resource, XmlError } from '@xml/core';
import { type ExpandedName, type Resolving, resolveUri, systemIdOf } from '@xml/core/internal';
import { NameTable } from '@xml/grammar/internal';
import { type AsyncParseOptions, parseAsync } from '@xml/parser';
import { parseResolving } from '@xml/parser/internal';
import type { Dialect } from '../dialect.js';
import type { AsyncLoadSchemaOptions } from '../options.js';
import { Problems } from '../problems.js';
import { checkSyntax } from './check-syntax.js';
import { DocumentReader, type SchemaFile } from './read-document.js';

/** Reads each file once. A later load that builds on this one, for schema hints, does not read them again. */
export class Files {
  readonly problems: Problems;
  readonly #names = new NameTable<ExpandedName>();
  readonly #byAddress: Map<string, SchemaFile>;
  /** The file that a request led to, or why there is none. */
  readonly #answers: Map<string, SchemaFile | Unread>;

  constructor(
    readonly dialect: Dialect,
    private readonly options: AsyncLoadSchemaOptions,
    earlier?: Files,
    /** The namespaces for which no further document is asked. */
    private readonly closed?: ReadonlySet<string>,
  ) {
    this.problems = new Problems(options);
    this.#byAddress = new Map(earlier ? earlier.#byAddress : []);
    this.#answers = new Map(earlier ? earlier.#answers : []);
  }

  *read(input: Input): Resolving<SchemaFile> {
    const known = this.at(systemIdOf(input));
    if (known) return known;
    const reader = this.readerFor(input);
    yield* parseResolving(input, reader, { limits: this.options.limits });
    return this.keep(input, reader.file);
  }

  readerFor(input: AsyncInput): DocumentReader {
    return new DocumentReader(this.dialect, this.problems, this.#names, systemIdOf(input));
  }

  *fetch(request: ResolveRequest): Resolving<SchemaFile | Unread> {
    const key = `${request.systemId} ${request.namespace}`;
    const answer = this.at(request.systemId) ?? this.#answers.get(key) ?? (yield* this.#ask(request));
    this.#answers.set(key, answer);
    return answer;
  }

  *#ask(request: ResolveRequest): Resolving<SchemaFile | Unread> {
    if (request.namespace !== undefined && this.closed?.has(request.namespace))
      return 'the schema has that namespace already.';
    let resource: Resource | undefined;
    try {
      resource = yield request;
    } catch (error) {
      if (error instanceof XmlError) return error.message;
      throw error;
    }
    return resource ? yield* this.read(resource) : '';
  }

  at(systemId: string | undefined): SchemaFile | undefined {
    return systemId === undefined ? undefined : this.#byAddress.get(resolveUri(systemId, '.'));
  }

  keep(input: AsyncInput, file: SchemaFile): SchemaFile {
    for (const root of file.schemas) checkSyntax(root, this.dialect, this.problems);
    const systemId = systemIdOf(input);
    if (systemId !== undefined) this.#byAddress.set(resolveUri(systemId, '.'), file);
    return file;
  }
}

export async function readAsync(files: Files, input: AsyncInput, { resolver, signal, limits }: AsyncParseOptions) {
  const reader = files.readerFor(input);
  await parseAsync(input, reader, { resolver, signal, limits });
  return files.at(systemIdOf(input)) ?? files.keep(input, reader.file);
}

/** Why there is no file: what the resolver said, or `''` if it merely came back empty. */
type Unread = string;
