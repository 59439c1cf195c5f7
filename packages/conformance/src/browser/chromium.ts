import { existsSync } from 'node:fs';
import { createServer, type RequestListener, type Server } from 'node:http';
import { delimiter, join } from 'node:path';
import { type Browser, chromium } from 'playwright-core';

const QUIET = ['--disable-gpu', '--disable-quic', '--disable-background-networking', '--disable-component-update'];

function findChromium(): string {
  const folders = (process.env.PATH ?? '').split(delimiter);
  const candidates = folders.flatMap((folder) => ['chromium', 'chromium-browser'].map((name) => join(folder, name)));
  const found = process.env.XMLKIT_CHROMIUM ?? candidates.find(existsSync);
  if (!found) throw new Error('Chromium is not on PATH. Install it, or set XMLKIT_CHROMIUM.');
  return found;
}

/** Gives the work a headless Chromium and a server on the loopback interface, and ends both afterwards. */
export async function withChromium(
  listener: RequestListener,
  work: (browser: Browser, origin: string, server: Server) => Promise<void>,
): Promise<void> {
  const browser = await chromium.launch({ executablePath: findChromium(), args: [...QUIET, '--disable-sync'] });
  const server = createServer(listener);
  try {
    await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
    const address = server.address();
    await work(browser, `http://127.0.0.1:${typeof address === 'object' && address?.port}`, server);
  } finally {
    await browser.close();
    server.close().closeAllConnections();
  }
}
