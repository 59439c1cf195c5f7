import type { Attribute, ContentHandler, NamespaceContext, OutputFormat, QName, Result, Sink } from '@xml/core';
import { isWhiteSpace } from '@xml/core/internal';
import { findEncoding, Serializer, textBuilder } from '@xml/writer/internal';
import { Emitter } from './emitter.js';
import { HtmlSerializer } from './html.js';
import { Repertoire } from './repertoire.js';
import type { Method, OutputSettings } from './settings.js';
import { xhtmlSerializer } from './xhtml.js';

type Write = (text: string) => void;
type Overrides = Parameters<OutputFormat['createSerializer']>[1];

export interface MethodSerializer extends ContentHandler {
  raw(text: string): void;
}

/** Opens a result with the stylesheet's output format. */
export function openOutput<T>(result: Result<T>, settings: OutputSettings): { sink: Sink<T>; output: Emitter } {
  // The flag goes around the events, so that it also reaches a serializer behind the result's own filters.
  const escaping = { isDisabled: false };
  const sink = result.open({
    encoding: settings.encoding ?? 'UTF-8',
    createSerializer: (write, overrides) =>
      new MethodChooser(settings.method, escaping, (method) => serializerFor(method, write, settings, overrides)),
  });
  const output = new Emitter(sink.handler, (text) => {
    escaping.isDisabled = true;
    sink.handler.characters?.(text);
    escaping.isDisabled = false;
  });
  return { sink, output };
}

/** As the writer's `stringResult()`, which would bring canonical XML into every bundle. */
export const TEXT_RESULT: Result<string> = {
  open(format) {
    const { write, text } = textBuilder();
    const asked = findEncoding(format?.encoding ?? '')?.name ?? '';
    const encoding = /^(UTF|ISO-8859-1$|US-ASCII)/.test(asked) ? asked : 'UTF-8';
    return { handler: format?.createSerializer(write, { encoding }) ?? {}, close: text };
  },
};

function serializerFor(method: Method, write: Write, settings: OutputSettings, overrides: Overrides): MethodSerializer {
  const { encoding, indent } = overrides;
  const repertoire = new Repertoire(encoding);
  if (method === 'html') {
    const unit = indent === undefined ? (settings.indents === false ? undefined : '') : indent || undefined;
    return new HtmlSerializer(write, settings, repertoire, unit);
  }
  if (method === 'text') {
    const characters = (text: string) => write(repertoire.require(text, 'text output'));
    return { characters, raw: characters };
  }
  const { publicId, systemId, standalone, omitsDeclaration, version } = settings;
  const declaration = overrides.declaration ?? !omitsDeclaration;
  const xml = new Serializer(write, {
    encoding,
    declaration,
    version: version === '1.1' && declaration ? version : '1.0',
    standalone: declaration ? standalone : undefined,
    doctype: systemId === undefined ? undefined : { publicId, systemId },
    cdataElements: settings.cdataElements?.length ? settings.cdataElements : undefined,
    indent: indent ?? settings.indents,
    fragment: true,
    whiteSpaceIsContent: true,
  });
  return publicId?.startsWith('-//W3C//DTD XHTML 1.0 ') ? xhtmlSerializer(xml, encoding) : xml;
}

/** The method that applies if `xsl:output` names none and the output starts with this element (§16). */
export function methodFor({ namespace, local }: QName): Method {
  return namespace === '' && local.toLowerCase() === 'html' ? 'html' : 'xml';
}

/** Holds the first events back until the output method is known. */
class MethodChooser implements ContentHandler {
  readonly #held: ((serializer: MethodSerializer) => void)[] = [];
  #serializer: MethodSerializer | undefined;

  constructor(
    readonly method: Method | undefined,
    readonly escaping: { readonly isDisabled: boolean },
    readonly create: (method: Method) => MethodSerializer,
  ) {}

  startElement(name: QName, attributes: readonly Attribute[], namespaces: NamespaceContext): void {
    (this.#serializer ?? this.#choose(methodFor(name))).startElement?.(name, attributes, namespaces);
  }

  endElement(name: QName): void {
    this.#serializer?.endElement?.(name);
  }

  characters(text: string): void {
    const serializer = this.#serializer ?? (isWhiteSpace(text) ? undefined : this.#choose('xml'));
    if (!serializer) this.#send((later) => later.characters?.(text));
    else if (this.escaping.isDisabled) serializer.raw(text);
    else serializer.characters?.(text);
  }

  comment(text: string): void {
    this.#send((serializer) => serializer.comment?.(text));
  }

  processingInstruction(target: string, data: string): void {
    this.#send((serializer) => serializer.processingInstruction?.(target, data));
  }

  ready(): Promise<void> | void {
    return this.#serializer?.ready?.();
  }

  endDocument(): void {
    (this.#serializer ?? this.#choose('xml')).endDocument?.();
  }

  #send(event: (serializer: MethodSerializer) => void): void {
    if (this.#serializer) event(this.#serializer);
    else this.#held.push(event);
  }

  #choose(byDefault: Method): MethodSerializer {
    const serializer = this.create(this.method ?? byDefault);
    this.#serializer = serializer;
    serializer.startDocument?.();
    for (const event of this.#held) event(serializer);
    return serializer;
  }
}
