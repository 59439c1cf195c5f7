import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { type Server, startServer } from '../measuring.js';
import { cacheFolder, makeWorkload, writeCached } from '../workloads/workload.js';

/** Where Debian's package `jaxb` puts the reference implementation. */
const RUNTIME = '/usr/share/java/jaxb-runtime.jar';
const LIBRARIES = ['jaxb-api', 'jaxb-core', 'istack-commons-runtime', 'txw2', 'javax.activation'];

export const hasJaxb = existsSync(RUNTIME);

export function startJaxb(job: string, megabytes: number): Server {
  const { schemaFile, documents } = makeWorkload('orders', megabytes);
  const folder = join(cacheFolder, 'jaxb');
  mkdirSync(folder, { recursive: true });
  execFileSync('xjc', ['-quiet', '-p', 'orders', '-d', folder, schemaFile]);
  const classPath = [folder, RUNTIME, ...LIBRARIES.map((name) => `/usr/share/java/${name}.jar`)].join(':');
  const generated = readdirSync(join(folder, 'orders')).filter((name) => name.endsWith('.java'));
  const server = fileURLToPath(new URL('../../java/JaxbServer.java', import.meta.url));
  execFileSync('javac', [
    '-cp',
    classPath,
    '-d',
    folder,
    server,
    ...generated.map((name) => join(folder, 'orders', name)),
  ]);
  const input = writeCached('input.xml', Buffer.concat(documents));
  return startServer('java', ['-cp', classPath, 'JaxbServer', job, schemaFile, input]);
}
