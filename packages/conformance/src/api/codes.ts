import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from '@typescript/typescript6';
import { filesBelow, type WorkspacePackage } from '@xml/release';
import { pagePaths } from '../docs/pages.js';
import { workspaceFolder } from '../harness/data.js';

/** These families of codes are known by their form, since the sources also keep them in tables. */
const FAMILY =
  /^(?:(?:cvc|cos|src|rcase|s4s|vc|invalid|length|minLength|fractionDigits)-[\w*]|[a-z]+-props-correct|derivation-ok-|XPST\d)[\w.*-]*$/;
/** The form of all other codes. */
const OTHER = /^[a-z\d*][\w.*]*(?:-[\w.*]+)+$/;

type Text = ts.StringLiteralLike | ts.TemplateExpression;

function formOf(text: Text): string {
  if (!ts.isTemplateExpression(text)) return text.text;
  return [text.head, ...text.templateSpans.map(({ literal }) => literal)]
    .map((part) => part.text)
    .join('*')
    .replace(/\*+/g, '*');
}

/**
 * The diagnostic codes in the sources: each string of a known family, or that meets a parameter, property or
 * constant named `code`. A `*` stands for a part that is computed, such as a facet's name or a clause.
 */
export function findCodes(packages: readonly WorkspacePackage[]): string[] {
  const files = packages
    .flatMap(({ folder }) => filesBelow(join(folder, 'src')).map((file) => join(folder, 'src', file)))
    .filter((file) => !/\.(test|test-d|fixture)\.ts$/.test(file));
  const options = { module: ts.ModuleKind.NodeNext, types: [], lib: ['lib.es2023.d.ts'], strict: true };
  const program = ts.createProgram(files, options);
  const checker = program.getTypeChecker();

  function nameOfSlot(node: ts.Expression): string | undefined {
    const { parent } = node;
    if (ts.isParenthesizedExpression(parent) || (ts.isConditionalExpression(parent) && node !== parent.condition)) {
      return nameOfSlot(parent);
    }
    if (ts.isBinaryExpression(parent)) {
      const isFallback = parent.operatorToken.kind === ts.SyntaxKind.QuestionQuestionToken;
      return isFallback ? nameOfSlot(parent) : parent.left.getText().split('.').at(-1);
    }
    if (ts.isPropertyAssignment(parent) || ts.isVariableDeclaration(parent) || ts.isParameter(parent)) {
      return parent.name.getText();
    }
    if (ts.isArrayLiteralExpression(parent) && parent.elements[0] === node) {
      const tuple = checker.getContextualType(parent);
      return tuple && /\[code:/.test(checker.typeToString(tuple, undefined, ts.TypeFormatFlags.InTypeAlias))
        ? 'code'
        : undefined;
    }
    if (!ts.isCallExpression(parent) && !ts.isNewExpression(parent)) return undefined;
    const index = parent.arguments?.indexOf(node) ?? -1;
    return checker.getResolvedSignature(parent)?.parameters[index]?.name;
  }

  /** A template with one computed part gives a code for each value that the part's type allows. */
  function expand(text: Text): string[] {
    const [only, second] = ts.isTemplateExpression(text) ? text.templateSpans : [];
    if (!only || second) return [formOf(text)];
    const type = checker.getTypeAtLocation(only.expression);
    const members = type.isUnion() ? type.types : [type];
    return members.map((member) => formOf(text).replace('*', member.isLiteral() ? String(member.value) : '*'));
  }

  const codes = new Set<string>();
  const visit = (node: ts.Node): void => {
    if (ts.isStringLiteralLike(node) || ts.isTemplateExpression(node)) {
      const form = formOf(node);
      if (FAMILY.test(form) || (OTHER.test(form) && /^(.*_)?code$/i.test(nameOfSlot(node) ?? ''))) {
        for (const code of expand(node)) codes.add(code);
      }
    }
    node.forEachChild(visit);
  };
  for (const file of files) program.getSourceFile(file)?.forEachChild(visit);
  return [...codes].sort();
}

/** The codes that no page names. A page may leave out the clause of a rule, and may write `*` or `FACET` for a part. */
export function undocumented(codes: readonly string[]): string[] {
  const withoutClause = (code: string) => code.replace(/(\.(\d+|[a-d*]))+$/, '');
  const patternOf = (code: string) => new RegExp(`^${code.replaceAll('.', '\\.').replace(/\*|FACET/g, '.+')}$`);
  const manual = pagePaths().map((path) => readFileSync(join(workspaceFolder, path), 'utf8'));
  const named = [...manual.join('\n').matchAll(/`([\w.*-]{5,})`/g)].map(([, name = '']) => withoutClause(name));
  const patterns = named.map(patternOf);
  const isNamed = (code: string) =>
    patterns.some((pattern) => pattern.test(code)) || named.some((name) => patternOf(code).test(name));
  return codes.filter((code) => !isNamed(withoutClause(code)));
}
