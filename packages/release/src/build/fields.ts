import { parse } from '@babel/parser';
import { type Node, traverseFast } from '@babel/types';

/** Drops the declaration of each field that the constructor sets anyway. In a subclass it may hide an accessor. */
export function withoutRepeatedFields(code: string): string {
  const repeated: Node[] = [];
  traverseFast(parse(code, { sourceType: 'module' }), (node) => {
    if (node.type !== 'ClassExpression' || node.superClass) return;
    const members = node.body.body;
    const assigned = members
      .flatMap((member) => (member.type === 'ClassMethod' && member.kind === 'constructor' ? member.body.body : []))
      .map(({ start, end }) => /^this\.(\w+) = /.exec(code.slice(start ?? 0, end ?? 0))?.[1]);
    for (const member of members) {
      const isBare = member.type === 'ClassProperty' && !member.value && !member.static && !member.computed;
      if (isBare && member.key.type === 'Identifier' && assigned.includes(member.key.name)) repeated.push(member);
    }
  });
  return repeated
    .sort((a, b) => (b.start ?? 0) - (a.start ?? 0))
    .reduce((rest, { start, end }) => `${rest.slice(0, start ?? 0).trimEnd()}\n${rest.slice((end ?? 0) + 1)}`, code);
}
