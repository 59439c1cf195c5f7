import type { Attribute, ContentHandler, NamespaceContext, QName, Result, Sink } from '@xml/core';
import { isWhiteSpace } from '@xml/core/internal';
import { type FormatSettings, MarkupSerializer, standardEncoding, textBuilder, US_ASCII } from '@xml/writer/internal';
import { Emitter } from './emitter.js';
import { HtmlSerializer } from './html.js';
import { replaceUnheld, requireHeld } from './repertoire.js';
import type { Method, OutputSettings } from './settings.js';
import { xhtmlSerializer } from './xhtml.js';

type Write = (text: string) => void;

export interface MethodSerializer extends ContentHandler {
  raw(text: string): void;
}

/** Opens a result with the stylesheet's output format. */
export function openOutput<T>(result: Result<T>, settings: OutputSettings): { sink: Sink<T>; emitter: Emitter } {
  // The flag goes around the events, so that it also reaches a serializer behind the result's own filters.
  const escaping = { isDisabled: false };
  const sink = result.open({
    encoding: settings.encoding ?? 'UTF-8',
    createSerializer: (write, overrides) =>
      new MethodChooser(escaping, (byDefault) =>
        serializerFor(settings.method ?? byDefault, write, settings, overrides),
      ),
  });
  const emitter = new Emitter(sink.handler, (text) => {
    escaping.isDisabled = true;
    sink.handler.characters?.(text);
    escaping.isDisabled = false;
  });
  return { sink, emitter };
}

/** As the writer's `stringResult()`, which would bring canonical XML into every bundle. */
export const TEXT_RESULT: Result<string> = {
  open(format) {
    const { write, text } = textBuilder();
    const encoding = standardEncoding(format?.encoding ?? '')?.name ?? 'UTF-8';
    return { handler: format?.createSerializer(write, { encoding }) ?? {}, close: text };
  },
};

function serializerFor(
  method: Method,
  write: Write,
  settings: OutputSettings,
  overrides: FormatSettings,
): MethodSerializer {
  const { encoding, indent, Serializer = MarkupSerializer } = overrides;
  const repertoire = overrides.repertoire ?? standardEncoding(encoding) ?? { ...US_ASCII, name: encoding };
  if (method === 'html') {
    const unit = indent === undefined ? (settings.indent === 'no' ? undefined : '') : indent || undefined;
    return new HtmlSerializer(write, settings, repertoire, unit);
  }
  if (method === 'text') {
    const characters = (text: string) => write(requireHeld(text, repertoire, 'text output'));
    return { characters, raw: characters };
  }
  const { 'doctype-public': publicId, 'doctype-system': systemId, standalone, version, cdataElements } = settings;
  const declaration = overrides.declaration ?? settings['omit-xml-declaration'] !== 'yes';
  const options = {
    declaration,
    version: version === '1.1' && declaration ? version : '1.0',
    standalone: declaration && standalone ? standalone === 'yes' : undefined,
    doctype: systemId === undefined ? undefined : { publicId, systemId },
    cdataElements: cdataElements?.length ? cdataElements : undefined,
    indent: indent ?? (settings.indent === 'yes' ? '  ' : ''),
    fragment: true,
    whiteSpaceIsContent: true,
  } as const;
  // Only unescaped text can still hold what the encoding lacks, and §16.4 has that escaped after all.
  const xml = new Serializer((text) => write(replaceUnheld(text, repertoire)), options, repertoire);
  return publicId?.startsWith('-//W3C//DTD XHTML 1.0 ') ? xhtmlSerializer(xml, encoding) : xml;
}

/** The method that applies if `xsl:output` names none and the output starts with this element (§16). */
export function methodFor({ namespace, local }: QName): Method {
  return namespace === '' && local.toLowerCase() === 'html' ? 'html' : 'xml';
}

/** Holds the first events back until the output method is known. */
class MethodChooser implements ContentHandler {
  readonly #held: ((serializer: MethodSerializer) => void)[] = [];
  readonly #escaping: { readonly isDisabled: boolean };
  readonly #create: (byDefault: Method) => MethodSerializer;
  #serializer: MethodSerializer | undefined;

  constructor(escaping: { readonly isDisabled: boolean }, create: (byDefault: Method) => MethodSerializer) {
    this.#escaping = escaping;
    this.#create = create;
  }

  startElement(name: QName, attributes: readonly Attribute[], namespaces: NamespaceContext): void {
    (this.#serializer ?? this.#choose(methodFor(name))).startElement?.(name, attributes, namespaces);
  }

  endElement(name: QName): void {
    this.#serializer?.endElement?.(name);
  }

  characters(text: string): void {
    const serializer = this.#serializer ?? (isWhiteSpace(text) ? undefined : this.#choose('xml'));
    if (!serializer) this.#send((later) => later.characters?.(text));
    else if (this.#escaping.isDisabled) serializer.raw(text);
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
    const serializer = this.#create(byDefault);
    this.#serializer = serializer;

    for (const event of this.#held) event(serializer);
    return serializer;
  }
}
