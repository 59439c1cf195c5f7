import { type Attribute, declarationsWithin, NamespaceContext, type QName } from '@xml/core';
import { fatalError, prefixedName, quote } from '@xml/core/internal';
import { ENTITIES, type Encoding } from '@xml/writer/internal';
import { replaceUnheld, requireHeld } from './repertoire.js';
import type { OutputSettings } from './settings.js';

const words = (list: string) => new Set(list.split(' '));

export const EMPTY_ELEMENTS = words(
  'area base basefont br col embed frame hr img input isindex link meta param source track wbr',
);
/** White space between two tags of these elements is not rendered. */
const BLOCKS = words(
  'address base blockquote body caption center col colgroup dd div dl dt fieldset form frame frameset h1 h2 h3 h4 h5 h6 head hr html li link meta ol p pre table tbody td tfoot th thead title tr ul',
);
const BOOLEANS = words(
  'checked compact declare defer disabled ismap multiple nohref noresize noshade nowrap readonly selected',
);
const URIS = words('action background cite classid codebase data href longdesc profile src usemap');

const CHUNK_LENGTH = 16_384;

interface OpenElement {
  readonly tag: string;
  /** The name in lower case, or `''` for an element in a namespace, which is written as XML. */
  readonly html: string;
  readonly namespaces: NamespaceContext;
  /** It is, or is inside, an element that shows its white space. */
  readonly isVerbatim: boolean;
}

/** The html output method (§16.2). */
export class HtmlSerializer {
  readonly #write: (text: string) => void;
  readonly #settings: OutputSettings;
  readonly #encoding: Encoding;
  readonly #unit: string | undefined;
  readonly #open: OpenElement[] = [];
  #output = '';
  #hasElement = false;
  /** The start tag of an XML element such as XHTML's `br` still lacks its `>`. A browser needs the end tag of any other. */
  #tagIsOpen = false;
  #afterBlockTag = false;
  #justStarted = false;
  /** The text of a script or a style is gathered, because its end tag could be split over two events. */
  #script = '';
  /** How deep the events are inside an element that is left out. */
  #skipping = 0;

  /** Lines are broken if there is a `unit`, and indented by it. */
  constructor(write: (text: string) => void, settings: OutputSettings, encoding: Encoding, unit: string | undefined) {
    this.#write = write;
    this.#settings = settings;
    this.#encoding = encoding;
    this.#unit = unit;
  }

  startElement(name: QName, attributes: readonly Attribute[], namespaces: NamespaceContext): void {
    const outer = this.#open.at(-1);
    const html = name.namespace === '' ? name.local.toLowerCase() : '';
    // The head has been given a content type that names the true encoding, and a second one could contradict it.
    if (this.#skipping > 0 || (html === 'meta' && outer?.html === 'head' && attributes.some(isContentType))) {
      this.#skipping++;
      return;
    }
    if (!this.#hasElement) this.#doctype();
    const tag = this.#require(prefixedName(name), 'a name');
    let markup = `<${tag}`;
    for (const [prefix, namespace] of declarationsWithin(namespaces, outer?.namespaces ?? NamespaceContext.empty)) {
      markup += this.#attribute(prefix ? `xmlns:${prefix}` : 'xmlns', namespace);
    }
    for (const { name, value } of attributes) markup += this.#attribute(prefixedName(name), value, html !== '');
    const staysOpen = !html && EMPTY_ELEMENTS.has(tag);
    this.#tag(staysOpen ? markup : `${markup}>`, html, true);
    this.#tagIsOpen = staysOpen;
    this.#justStarted = true;
    this.#open.push({ tag, html, namespaces, isVerbatim: outer?.isVerbatim || html === 'pre' || html === 'textarea' });
    if (html === 'head') {
      const type = this.#escape(
        `${this.#settings['media-type'] ?? 'text/html'}; charset=${this.#encoding.name}`,
        /[&"]/g,
      );
      this.#tag(`<meta http-equiv="Content-Type" content="${type}">`, 'meta', true);
    }
  }

  endElement(): void {
    if (this.#skipping > 0) {
      this.#skipping--;
      return;
    }
    const element = this.#open.pop();
    if (!element) return;
    if (this.#tagIsOpen) this.#output += '/';
    if (this.#tagIsOpen || EMPTY_ELEMENTS.has(element.html)) this.#append('');
    else this.#tag(`</${element.tag}>`, element.html, !this.#justStarted && !element.isVerbatim);
    this.#afterBlockTag = BLOCKS.has(element.html);
  }

  characters(text: string): void {
    const html = this.#open.at(-1)?.html;
    if (html === 'script' || html === 'style') this.#script += text;
    else this.#append(this.#escape(text, /[&<>\r]/g));
  }

  raw(text: string): void {
    const html = this.#open.at(-1)?.html;
    this.#append(
      html === 'script' || html === 'style'
        ? this.#require(text, 'a script or style')
        : replaceUnheld(text, this.#encoding),
    );
  }

  comment(text: string): void {
    // In HTML, `<!-->` and `<!--->` are whole comments.
    this.#append(`<!--${/^-?>/.test(text) ? ' ' : ''}${this.#require(text, 'a comment')}-->`);
  }

  processingInstruction(target: string, data: string): void {
    // One that ends in `?>` is for a preprocessor such as PHP, which reads on to there.
    if (data.includes('>') && !data.endsWith('?')) {
      throw fatalError('write-invalid-pi', `A processing instruction cannot hold ">" in HTML, found ${quote(data)}.`);
    }
    this.#append(this.#require(`<?${target}${data && ' '}${data}>`, 'a processing instruction'));
  }

  ready(): void {
    if (this.#output !== '') this.#write(this.#output);
    this.#output = '';
  }

  endDocument(): void {
    if (this.#unit !== undefined && this.#afterBlockTag) this.#output += '\n';
    this.ready();
  }

  #doctype(): void {
    const { 'doctype-public': publicId, 'doctype-system': systemId } = this.#settings;
    this.#hasElement = true;
    if (publicId === undefined && systemId === undefined) return;
    const literals = [publicId, systemId].flatMap((id) =>
      id === undefined ? [] : id.includes('"') ? `'${id}'` : `"${id}"`,
    );
    const markup = `<!DOCTYPE html ${publicId === undefined ? 'SYSTEM' : 'PUBLIC'} ${literals.join(' ')}>\n`;
    this.#append(this.#require(markup, 'a DOCTYPE'));
  }

  #attribute(name: string, value: string, isHtml = false): string {
    const spelled = this.#require(name, 'a name');
    if (!isHtml) return ` ${spelled}="${this.#escape(value, /[&<"\r]/g)}"`;
    const lower = spelled.toLowerCase();
    if (BOOLEANS.has(lower) && (value.toLowerCase() || lower) === lower) return ` ${spelled}`;
    const text = URIS.has(lower) ? value.replace(/[^\0-!#-~\p{Cs}]+/gu, encodeURIComponent) : value;
    return ` ${spelled}="${this.#escape(text, /&(?!\{)|["\r]/g)}"`;
  }

  #escape(text: string, special: RegExp): string {
    return replaceUnheld(
      text.replace(special, (character) => ENTITIES[character] ?? '&#13;'),
      this.#encoding,
    );
  }

  #require(text: string, place: string): string {
    return requireHeld(text, this.#encoding, place);
  }

  #tag(markup: string, html: string, mayBreak: boolean): void {
    const isBlock = BLOCKS.has(html);
    const breaks = mayBreak && isBlock && this.#afterBlockTag && !this.#open.at(-1)?.isVerbatim;
    this.#append(breaks && this.#unit !== undefined ? `\n${this.#unit.repeat(this.#open.length)}${markup}` : markup);
    this.#afterBlockTag = isBlock;
  }

  #append(markup: string): void {
    if (this.#skipping > 0) return;
    if (this.#tagIsOpen) this.#output += '>';
    if (this.#script !== '') this.#endScript();
    this.#output += markup;
    this.#tagIsOpen = false;
    this.#afterBlockTag = false;
    this.#justStarted = false;
    if (this.#output.length > CHUNK_LENGTH) this.ready();
  }

  /** Text must not end its element early. Both JavaScript and CSS read `<\/` in a string as `</`. */
  #endScript(): void {
    this.#output += this.#require(this.#script, 'a script or style').replace(/<(?=\/(?:script|style))/gi, '<\\');
    this.#script = '';
  }
}

export function isContentType({ name, value }: Attribute): boolean {
  const local = name.local.toLowerCase();
  return local === 'charset' || (local === 'http-equiv' && value.toLowerCase() === 'content-type');
}
