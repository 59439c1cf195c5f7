import { XmlError } from '@xml/core';
import { quote } from '@xml/core/internal';
import type { Limits, ParseOptions } from '@xml/parser';
import type { RunOptions } from '@xml/xslt';
import { BAD_CALL, BAD_DOCUMENT, FINE, UsageError, type Values } from '../frame/command.js';
import { printDiagnostics } from '../report/diagnostics.js';
import { type Access, accessOptions } from './access.js';

/** The options of every command that reads a document. */
export const documentOptions = {
  ...accessOptions,
  loaddtd: { aliases: ['noent'], help: 'Read the DTD and the entities that a document points to.' },
  'input-encoding': { value: 'NAME', help: 'Read documents in this encoding, whatever they declare.' },
  huge: { help: 'Lift the limits on depth, size and steps. Those on entity expansion stay.' },
  nonet: { help: 'Accepted as in xmllint: the network is never used.' },
} as const;

export type DocumentSettings = Values<typeof documentOptions>;

const NONE = Number.POSITIVE_INFINITY;
const HUGE: Limits = { depth: NONE, attributes: NONE, nameLength: NONE, tokenLength: NONE, textLength: NONE };

/** How to parse the document at an address. `follow` says whether what it points to is read. */
export function parseOptionsFor(
  systemId: string,
  settings: DocumentSettings,
  access: Access,
  follow = settings.loaddtd,
): Pick<ParseOptions, 'resolver' | 'encoding' | 'limits'> {
  return {
    resolver: access.resolver(follow ? systemId : undefined),
    encoding: knownEncoding(settings['input-encoding']),
    limits: settings.huge ? HUGE : undefined,
  };
}

function knownEncoding(name: string | undefined): string | undefined {
  try {
    new TextDecoder(name);
    return name;
  } catch {
    throw new UsageError(`--input-encoding takes an encoding such as UTF-8 or windows-1252, not ${quote(name ?? '')}.`);
  }
}

/** The limits of a stylesheet or an expression. */
export function runLimitsFor({ huge }: DocumentSettings): Pick<RunOptions, 'maxSteps' | 'maxSize' | 'maxTailCalls'> {
  return huge ? { maxSteps: NONE, maxSize: NONE, maxTailCalls: NONE } : {};
}

const NOT_ABOUT_THE_DOCUMENT =
  /^(file-(not-found|un)|catalog-|xpath-|xslt-(?!terminated)|write-(invalid-option|unknown-encoding))/;

/** The exit status for an error that arose while a document was being read. */
export function statusOf({ code }: { readonly code: string }): number {
  return NOT_ABOUT_THE_DOCUMENT.test(code) ? BAD_CALL : BAD_DOCUMENT;
}

/** Does the work on a document, prints an `XmlError` that it ends in, and returns the exit status. */
export async function judgingDocument(work: () => Promise<void>): Promise<number> {
  try {
    await work();
    return FINE;
  } catch (error) {
    if (!(error instanceof XmlError)) throw error;
    printDiagnostics(error.diagnostics);
    return statusOf(error);
  }
}
