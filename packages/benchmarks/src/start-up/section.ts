import { execFileSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { readFamilies, runXmlkit, unpack } from '@xml/conformance';
import { buildSync } from 'esbuild';
import { alternate } from '../measuring.js';
import { milliseconds, type Report } from '../report.js';
import { cacheFolder } from '../workloads/workload.js';

const BINDING_LIMIT = 150;

function inFreshProcess(script: string, ...args: string[]): () => number {
  const file = fileURLToPath(new URL(script, import.meta.url));
  return () => Number(execFileSync(process.execPath, [file, ...args], { encoding: 'utf8' }));
}

/** Generates code and strips its types, module by module, as a build without a bundler would. */
function generate(schemas: readonly string[]): string {
  const outdir = join(cacheFolder, 'ubl');
  rmSync(outdir, { recursive: true, force: true });
  runXmlkit(['generate', ...schemas, '--out', outdir]);
  buildSync({ entryPoints: [join(outdir, '*.ts')], outdir });
  return join(outdir, 'index.js');
}

export async function startUp(report: Report): Promise<void> {
  const ubl = readFamilies(join(unpack('real'), 'xsd')).find(({ name }) => name === 'ubl');
  if (!ubl) throw new Error('real.tar.gz has no UBL family.');
  const invoice = join(ubl.folder, 'instances/UBL-Invoice-2.1-Example.xml');
  const schema = join(ubl.folder, 'schema/maindoc/UBL-Invoice-2.1.xsd');
  const rounds = { ...report.rounds, measured: report.rounds.measured * 3 };
  report.table('In a fresh process, imports included', 'xmlkit', 'Target');

  const loads = ['xmlkit', 'libxml2'].map((name) =>
    inFreshProcess('./load-schemas.js', name, ubl.folder, schema, invoice),
  );
  const [ours = 0, theirs = 0] = await alternate(loads, rounds);
  const peer = report.target(`libxml2-wasm: ${milliseconds(theirs)}`, ours <= theirs);
  report.row('Load the schemas of a UBL 2.1 invoice', milliseconds(ours), peer);

  const [binding = 0] = await alternate([inFreshProcess('./bind-invoice.js', generate(ubl.schemas), invoice)], rounds);
  const limit = report.target(`under ${milliseconds(BINDING_LIMIT)}`, binding < BINDING_LIMIT);
  report.row("Import UBL's generated code and bind an invoice", milliseconds(binding), limit);
}
