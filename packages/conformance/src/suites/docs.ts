// Checks the manual's links and code. The info string of a fenced block says what is done with it, in a folder
// that the blocks of one page share:
//
//   ts                 compiled and run as a module of its own
//   ts fragment        nothing
//   ANY file=NAME      written to that file; TypeScript is compiled, and samples can import it
//   sh run [status=N]  run before the samples are compiled; `xmlkit` and `npx xmlkit` are the command
//   ANY family=NAME    the folder also gets the files of that XSD family of real.tar.gz
//   ANY output         compared with what the sample or script above it printed
import assert from 'node:assert/strict';
import { brokenLinks } from '../docs/links.js';
import { pagePaths, readPage } from '../docs/pages.js';
import { checkSamples } from '../docs/samples.js';
import { type Suite, singleCase } from '../harness/suite.js';

export const suite: Suite = {
  timeout: 600,
  cases() {
    const pages = pagePaths().map(readPage);
    return [
      { id: 'samples', run: (verdicts) => checkSamples(pages, verdicts) },
      ...pages.map((page) =>
        singleCase(`${page.path}: links`, () => {
          const broken = brokenLinks(page);
          assert(broken.length === 0, `these lead nowhere: ${broken.join(', ')}`);
        }),
      ),
    ];
  },
};
