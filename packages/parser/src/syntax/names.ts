import type { NamespaceContext, QName } from '@xml/core';
import { detach, isName } from '@xml/core/internal';

/** A name as it stands in a tag, with all that is worked out once about it. */
export interface TagName {
  readonly text: string;
  /** The name when namespaces are off, and that of an attribute without a prefix. */
  readonly plain: QName;
  /** The name in the namespace that it had last. */
  qualified: QName & { readonly prefix: string };
  /** A context in which `qualified` is right. */
  context: NamespaceContext | undefined;
  /** Whether it is a QName (Namespaces in XML §4). */
  readonly isQName: boolean;
  /** The prefix that it declares as an attribute, if it is `xmlns` or `xmlns:prefix`. */
  readonly declares: string | undefined;
  /** The number of the start tag that had it as an attribute last, which finds duplicates without a search. */
  tag: number;
}

/** Roughly in bytes. Vocabularies stay far below it; a document that invents names starts the tables afresh. */
const TABLE_SIZE = 2e6;
const ENTRY_SIZE = 200;

// Shared by all documents, so that a small message finds its names ready.
const tagNames = new Map<string, TagName>();
const qualifiedNames = new Map<string, TagName['qualified']>();
let size = 0;
let tags = 0;

/** Numbers a start tag. Only here are the tables cleared: within a tag, the same text must give the same object. */
export function beginTag(): number {
  if (size > TABLE_SIZE) {
    tagNames.clear();
    qualifiedNames.clear();
    size = 0;
  }
  return ++tags;
}

export function tagName(text: string): TagName {
  return tagNames.get(text) ?? addTagName(detach(text));
}

function addTagName(text: string): TagName {
  const colon = text.indexOf(':');
  const prefix = colon < 0 ? '' : text.slice(0, colon);
  const local = text.slice(colon + 1);
  const plain = { namespace: '', local: text, prefix: '' };
  const name: TagName = {
    text,
    plain,
    qualified: colon < 0 ? plain : { namespace: '', local, prefix },
    context: undefined,
    isQName: colon !== 0 && isName(local) && !local.includes(':'),
    declares: text === 'xmlns' ? '' : prefix === 'xmlns' ? local : undefined,
    tag: 0,
  };
  size += ENTRY_SIZE + text.length;
  tagNames.set(text, name);
  qualifiedNames.set(`${text} `, name.qualified);
  return name;
}

/** The name in a namespace: the same object each time. */
export function qualify(name: TagName, namespace: string): TagName['qualified'] {
  if (name.qualified.namespace === namespace) return name.qualified;
  const key = `${name.text} ${namespace}`;
  let qualified = qualifiedNames.get(key);
  if (!qualified) {
    qualified = { ...name.qualified, namespace };
    size += ENTRY_SIZE + key.length;
    qualifiedNames.set(key, qualified);
  }
  return qualified;
}
