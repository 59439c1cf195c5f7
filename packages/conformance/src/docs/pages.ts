import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import GithubSlugger from 'github-slugger';
import { marked, type Token } from 'marked';
import { workspaceFolder } from '../harness/data.js';

/** A fenced block. Its info string is the language, then words and `name=value` pairs. */
export interface Block {
  /** The page, and the line of the opening fence. */
  readonly id: string;
  readonly line: number;
  readonly language: string;
  readonly marks: ReadonlyMap<string, string>;
  readonly text: string;
}

export interface Page {
  /** From the root of the repository. */
  readonly path: string;
  readonly blocks: readonly Block[];
  readonly links: readonly string[];
  readonly anchors: readonly string[];
}

/** The paths of the manual's pages. */
export function pagePaths(): string[] {
  const within = (folder: string) => readdirSync(join(workspaceFolder, folder)).map((name) => `${folder}/${name}`);
  const readmes = within('packages').map((folder) => `${folder}/README.md`);
  return ['README.md', 'CONTRIBUTING.md', ...within('docs'), ...within('docs/recipes'), ...readmes].filter(
    (path) => path.endsWith('.md') && existsSync(join(workspaceFolder, path)),
  );
}

export function readPage(path: string): Page {
  return parsePage(path, readFileSync(join(workspaceFolder, path), 'utf8'));
}

export function parsePage(path: string, markdown: string): Page {
  const lines = markdown.split('\n');
  const slugger = new GithubSlugger();
  const blocks: Block[] = [];
  const links: string[] = [];
  const anchors: string[] = [];
  marked.walkTokens(marked.lexer(markdown), (token) => {
    if (token.type === 'link' || token.type === 'image') links.push(token.href);
    if (token.type === 'heading') anchors.push(slugger.slug(plainText(token)));
    if (token.type !== 'code' || !token.lang) return;
    const info: string = token.lang;
    const after = blocks.at(-1)?.line ?? 0;
    const line =
      lines.findIndex((text, index) => index >= after && text.replace(/^[\s>]*[`~]{3,}/, '').trim() === info) + 1;
    const [language = '', ...words] = info.split(/\s+/);
    const marks = new Map(words.map((word) => word.split('=')).map(([name = '', value = '']) => [name, value]));
    blocks.push({ id: `${path}:${line}`, line, language, marks, text: token.text });
  });
  return { path, blocks, links, anchors };
}

function plainText(token: Token): string {
  if ('tokens' in token && token.tokens) return token.tokens.map(plainText).join('');
  return 'text' in token ? token.text : '';
}
