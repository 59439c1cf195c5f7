import { displayName, sizeOf, systemIdOfOperand } from '../files/inputs.js';
import { BAD_CALL, defineCommand, FINE, UsageError } from '../frame/command.js';
import { printDiagnostics } from '../report/diagnostics.js';
import { Progress, paint, printable } from '../report/terminal.js';
import { createFileChecker, type FileReport } from '../validation/file-checker.js';
import { type ValidateSettings, validateOptions } from '../validation/settings.js';
import { checkFiles } from '../validation/threads.js';

export const command = defineCommand({
  operands: ['FILE...'],
  description:
    'Validates documents against schemas, a DTD or both, and reports every problem. With neither, it checks that they are well-formed.',
  options: validateOptions,
  examples: [
    'invoice.xml --schema invoice.xsd',
    'inbox/*.xml --schema main.xsd --catalog catalog.xml --format json',
    'book.xml --dtd',
  ],
  async run(files, settings) {
    if (settings['no-namespaces'] && (settings.schema.length > 0 || settings['schema-hints'])) {
      throw new UsageError('A schema needs namespaces, so it cannot go with --no-namespaces.');
    }
    if ([...files, ...settings.schema].filter((file) => file === '-').length > 1) {
      throw new UsageError('Standard input (-) can be read only once.');
    }
    for (const file of files) systemIdOfOperand(file);
    const checker = await createFileChecker(settings, settings.nowarning ? () => {} : printDiagnostics);
    const progress = new Progress();
    let status = FINE;
    let count = 0;
    const check = (file: string) => {
      const size = sizeOf(file);
      return checker(file, (bytes) => progress.update(file, bytes, size));
    };
    await checkFiles(files, settings, check, (report) => {
      progress.clear();
      status = Math.max(status, report.status);
      if (settings.format === 'json') process.stdout.write(`${count++ === 0 ? '[' : ','}\n${jsonOf(report)}`);
      else printReport(report, settings);
      if (settings.format === 'json' && report.status === BAD_CALL) printDiagnostics(report.diagnostics);
    });
    if (settings.format === 'json') process.stdout.write('\n]\n');
    return status;
  },
});

function jsonOf({ file, status, diagnostics, stopped }: FileReport): string {
  const entry = { file, valid: status === FINE, diagnostics, ...(stopped && { stopped }) };
  return `  ${JSON.stringify(entry, undefined, 2).replaceAll('\n', '\n  ')}`;
}

function printReport({ file, status, diagnostics, stopped }: FileReport, settings: ValidateSettings): void {
  printDiagnostics(diagnostics);
  const name = printable(displayName(systemIdOfOperand(file)));
  if (stopped) process.stderr.write(`${name}: stopped at the limit on errors. Raise it with --max-errors.\n`);
  if (settings.quiet) return;
  const validated = settings.schema.length > 0 || settings.dtd || settings.dtdvalid || settings['schema-hints'];
  const errors = diagnostics.filter(({ severity }) => severity !== 'warning').length;
  const good = validated ? 'valid' : 'well-formed';
  const bad =
    status === BAD_CALL
      ? 'not checked'
      : `${validated ? 'invalid' : 'malformed'} (${errors} error${errors === 1 ? '' : 's'})`;
  process.stdout.write(
    `${name}: ${status === FINE ? paint(process.stdout, 'green', good) : paint(process.stdout, 'red', bad)}\n`,
  );
}
