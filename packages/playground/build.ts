// Builds the playground as one file. A page that is opened from disk may load neither modules nor a worker's script.
import { createHash } from 'node:crypto';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { buildSync } from 'esbuild';

const read = (path: string) => readFileSync(path, 'utf8');

function bundle(entry: string, constants: Record<string, unknown> = {}): string {
  const define = Object.fromEntries(Object.entries(constants).map(([name, value]) => [name, JSON.stringify(value)]));
  const options = { bundle: true, minify: true, format: 'iife', target: 'es2022', write: false } as const;
  const { outputFiles } = buildSync({ ...options, entryPoints: [entry], define });
  return outputFiles.map(({ text }) => text).join('');
}

const script = bundle('src/page/main.ts', {
  WORKER_SOURCE: bundle('src/worker/main.ts'),
  EXAMPLE: {
    schema: { name: 'order.xsd', content: read('src/example/order.xsd') },
    document: { name: 'order.xml', content: read('src/example/order.xml') },
    stylesheet: { name: 'receipt.xsl', content: read('src/example/receipt.xsl') },
  },
  // In a page, "<!--" followed by "<script" would hide the end of the script. It stands only in strings and patterns.
}).replaceAll('<!--', '<\\x21--');

const parts: Readonly<Record<string, string>> = {
  SCRIPT_HASH: `sha256-${createHash('sha256').update(script).digest('base64')}`,
  '<!-- style -->': `<style>${bundle('src/page/style.css')}</style>`,
  '<!-- script -->': `<script>${script}</script>`,
};

const slots = new RegExp(Object.keys(parts).join('|'), 'g');
mkdirSync('dist', { recursive: true });
writeFileSync(
  'dist/index.html',
  read('src/page/index.html').replace(slots, (slot) => parts[slot] ?? slot),
);
