import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { workspaceFolder } from '../harness/data.js';
import { type Page, readPage } from './pages.js';

/** The relative links of a page that lead to no file, or to no heading in it. */
export function brokenLinks(page: Page): string[] {
  return page.links.filter((link) => {
    if (/^[a-z][a-z\d+.-]*:/i.test(link)) return false;
    const [file = '', anchor] = link.split('#').map(decodeURIComponent);
    const path = join(dirname(page.path), file);
    if (!existsSync(join(workspaceFolder, path))) return true;
    if (anchor === undefined || (file !== '' && !file.endsWith('.md'))) return false;
    return !(file === '' ? page : readPage(path)).anchors.includes(anchor);
  });
}
