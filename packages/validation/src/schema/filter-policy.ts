import { type ContentHandler, forwardTo, XmlError } from '@xml/core';
import { Collector, type ReportOptions } from './validation-result.js';

/** What a filter does about errors, as `schemaFilter` describes it. */
export function filterPolicy(next: ContentHandler, { onDiagnostic, maxErrors }: ReportOptions) {
  const collector = new Collector({ onDiagnostic, maxErrors: maxErrors ?? (onDiagnostic && Infinity) });
  const target: ContentHandler = forwardTo(next);
  const report: Collector['report'] = (diagnostic) => {
    // A handler has had the earlier ones, and a long stream must not pile them up.
    if (onDiagnostic) collector.diagnostics.length = 0;
    else Object.assign(target, forwardTo({}));
    collector.report(diagnostic);
  };
  const finish = () => {
    if (!onDiagnostic && collector.errors > 0) throw new XmlError(collector.diagnostics);
    next.endDocument?.();
  };
  return { report, target, finish };
}
