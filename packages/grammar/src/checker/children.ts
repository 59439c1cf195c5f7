import type { CompiledElement } from '../components/components.js';
import type { Column } from '../content-model/content-model.js';
import type { ContentState } from '../content-model/content-state.js';
import type { ParticleNode } from '../content-model/particle-tree.js';
import { assume, expectedLeaves, skipTo } from '../content-model/recovery.js';
import type { Leaf } from '../model.js';
import type { Assessment, Place } from './assessment.js';
import type { Frame } from './frame.js';
import { assignType, assignWildcardType, reportUndeclared } from './typing.js';
import { describeParticle, describeWildcard, guess, list, nameOfLeaf, quoteName } from './wording.js';

/** Finds the place of the current element in its parent's content. cvc-complex-type.2 (XSD 1.0 §3.4.4) */
export function matchChild(run: Assessment, parent: Frame): void {
  const { frame } = run;
  const { type, content } = parent;
  if (!type) return;
  const column = type.model.column(frame.name);
  frame.ordinal = parent.countChild(column);
  if (!content || parent.nil || type.content === 'simple' || type.content === 'empty') {
    frame.match = 'unknown';
    reportContent(run, parent, `the element ${quoteName(frame.name)}`, run.place(), true);
    return;
  }
  const move = content.step(column);
  if (move) accept(run, column, move.target, move.declaration);
  else if (!column.open || !run.grammar.rules.takeAsOpenContent(run, content, column.name))
    recover(run, parent, content, column);
}

function accept(run: Assessment, column: Column, node: ParticleNode, declaration: CompiledElement | undefined): void {
  const { frame } = run;
  frame.leaf = node.leaf;
  frame.leafIndex = node.leafIndex;
  if (node.wildcard) {
    assignWildcardType(run, column.name, node.wildcard);
  } else if (declaration) {
    frame.match = 'declared';
    assignType(run, declaration, declaration.type);
  } else {
    frame.match = 'unknown';
    reportUndeclared(run, 'cvc-elt.1', run.tolerance);
  }
}

function recover(run: Assessment, parent: Frame, content: ContentState, column: Column): void {
  const { frame, lenient } = run;
  const { tree, openContent } = content.model;
  const expected = expectedLeaves(content);
  const code = `cvc-complex-type.2.4.${expected.some((node) => node !== tree.end) ? 'a' : 'd'}`;
  const words = expected.map(describeParticle);
  if (openContent) words.unshift(describeWildcard(openContent.any, 'element'));
  const message = `The element ${quoteName(frame.name)} is not allowed here; expected ${list(words)}.`;

  const candidates = column.id < 0 ? [...expected, ...tree.leaves] : [];
  const suspect = guess(
    frame.name,
    candidates.flatMap((node) => nameOfLeaf(node) ?? []),
  );
  const previous = content.configurations[0]?.position;
  const gap = suspect ? undefined : skipTo(content, column);
  if (!gap) {
    frame.match = 'unknown';
    const repeated = suspect?.wrongNamespace && parent.wrongNamespace && !lenient;
    if (!repeated) run.report(code, message + (suspect?.hint ?? ''), run.place(), run.tolerance);
    parent.wrongNamespace ||= suspect?.wrongNamespace ?? false;
    // A lenient caller goes on without the element, so it must not pass for one that is required.
    if (lenient) return;
    const meant = suspect && candidates.find((node) => nameOfLeaf(node) === suspect.meant);
    if (meant && content.hasRoom(meant)) content.record(meant);
    assume(content, meant ? [meant] : expected.filter((node) => node !== tree.end && !node.emptiable));
    return;
  }

  const { target, missing } = gap;
  const most = [...column.targets.keys()].reduce((sum, node) => sum + node.total, 0);
  const surplus = frame.ordinal > most || !content.hasRoom(target);
  let hint = '';
  if (frame.ordinal > most) hint = ` It may occur only ${most === 1 ? 'once' : `${most} times`}.`;
  else if (missing?.length)
    hint = ` It must follow ${describeAll(missing)}: an element is missing, or the order is wrong.`;
  else if (!missing && previous && previous.leafIndex >= 0) {
    let group = previous;
    while (group.parent && !group.contains(target)) group = group.parent;
    const other = describeParticle(previous);
    hint = group.kind === 'choice' ? ` It cannot stand together with ${other}.` : ` It must come before ${other}.`;
  }
  if (surplus || !gap.reported) {
    run.report(
      code,
      message + hint,
      { ...run.place(), missing: surplus ? undefined : missing?.flatMap(requiredLeaves) },
      surplus ? 'error' : run.tolerance,
    );
  }
  content.record(target);
  accept(run, column, target, column.targets.get(target));
}

/** Reports what the current element lacks at its end. */
export function reportIncomplete(run: Assessment, content: ContentState): void {
  const { tree, ending } = content.model;
  const expected = expectedLeaves(content);
  const gap = tree.unordered || run.lenient ? undefined : skipTo(content, ending);
  if (gap?.reported) return;
  const missing = gap?.missing ?? content.lacking(tree.content);
  const words = missing.length > 0 ? describeAll(missing) : list(expected.map(describeParticle));
  run.report('cvc-complex-type.2.4.b', `The element ${quoteName(run.frame.name)} is incomplete; expected ${words}.`, {
    ...run.place(),
    missing: (missing.length > 0 ? missing : expected).flatMap(requiredLeaves),
  });
}

/** Reports, once for an element, text or a child where its type or `xsi:nil` allows no such thing. */
export function reportContent(run: Assessment, frame: Frame, found: string, place: Place, isChild = false): void {
  const { type } = frame;
  let [code, rule] = ['cvc-complex-type.2.3', 'may hold only elements'];
  if (frame.nil) [code, rule] = ['cvc-elt.3.2.1', 'is nil and must be empty'];
  else if (type?.content === 'empty') [code, rule] = ['cvc-complex-type.2.1', 'must be empty'];
  else if (type?.datatype)
    [code, rule] = [type.source ? 'cvc-complex-type.2.2' : 'cvc-type.3.1.2', 'may hold only text'];
  else if (frame.content) found += `; expected ${list(expectedLeaves(frame.content).map(describeParticle))}`;
  const skipped = isChild && run.lenient;
  if (frame.faulted && !skipped) return;
  frame.faulted ||= !skipped;
  run.report(
    code,
    `The element ${quoteName(frame.name)} ${rule}, but holds ${found}.`,
    place,
    skipped ? 'warning' : 'error',
  );
}

function describeAll(nodes: readonly ParticleNode[]): string {
  return list(nodes.map(describeParticle), 'and');
}

function requiredLeaves(node: ParticleNode): Leaf[] {
  return node.leaf ? [node.leaf] : node.children.filter((child) => !child.emptiable).flatMap(requiredLeaves);
}
