import { type Resolver, type Resource, XmlError } from '@xml/core';
import { INPUTS, type InputName, type Job, type Problem, type Progress } from '../messages.js';

/** A page with more problems than this helps nobody, and a stylesheet can send messages without end. */
const MAX_PROBLEMS = 200;

/** One job in the worker: its inputs, and the way back to the page. */
export class Session {
  readonly #reported = new Set<string>();

  constructor(
    private readonly job: Job,
    readonly send: (progress: Progress) => void,
  ) {}

  /** An input, unless its editor is empty. Its address is the editor's, since two files may have one name. */
  input(name: InputName): Resource | undefined {
    const { content } = this.job.inputs[name];
    return typeof content === 'string' && content.trim() === '' ? undefined : { systemId: `${name}-editor`, content };
  }

  /** Finds a file by the last part of its location: a page knows nothing of folders. */
  readonly resolver: Resolver = ({ systemId }) => {
    const wanted = systemId?.split('/').at(-1);
    const matches = (name: string) => name === wanted || encodeURI(name) === wanted;
    const open = INPUTS.find((input) => matches(this.job.inputs[input].name) || wanted === `${input}-editor`);
    if (open) return this.input(open);
    const file = this.job.files.find(({ name }) => matches(name));
    return file && { systemId: file.name, content: file.content };
  };

  /** Reports a problem once. One that names no file belongs to the input that was being worked on. */
  report(problem: Problem, current: InputName): void {
    const systemId = problem.location?.systemId;
    const input = systemId === undefined ? current : INPUTS.find((name) => systemId === `${name}-editor`);
    const key = JSON.stringify([input, problem.code, problem.message, problem.location]);
    if (this.#reported.has(key) || this.#reported.size > MAX_PROBLEMS) return;
    this.#reported.add(key);
    const rest: Problem = { severity: 'warning', code: 'too-many', message: 'Further problems are not listed.', input };
    this.send({ kind: 'problem', problem: this.#reported.size > MAX_PROBLEMS ? rest : { ...problem, input } });
  }

  /** Gives the result of some work on an input, or reports why it failed. */
  attempt<T>(input: InputName, work: () => T): T | undefined {
    this.send({ kind: 'started', input });
    try {
      return work();
    } catch (error) {
      const unexpected: Problem = { severity: 'fatal', code: 'unexpected', message: String(error) };
      for (const problem of error instanceof XmlError ? error.diagnostics : [unexpected]) this.report(problem, input);
      return undefined;
    }
  }
}
