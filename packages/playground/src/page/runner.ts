import type { InputName, Job, Progress } from '../messages.js';

/** The worker's script, which the build puts here. */
declare const WORKER_SOURCE: string;

const TIME_LIMIT_SECONDS = 10;

/** Runs one job at a time in a worker, and replaces the worker when a job is overtaken or runs too long. */
export class Runner {
  readonly #script = URL.createObjectURL(new Blob([WORKER_SOURCE], { type: 'text/javascript' }));
  #worker: Worker | undefined;
  #timer: number | undefined;

  run(job: Job, onProgress: (progress: Progress) => void): void {
    this.cancel();
    let input: InputName = 'schema';
    const abandon = (code: string, message: string) => {
      this.cancel();
      onProgress({ kind: 'problem', problem: { severity: 'fatal', code, message, input } });
      onProgress({ kind: 'finished', verdict: 'The work was stopped.' });
    };
    this.#timer = window.setTimeout(
      () => abandon('time-out', `The work on the ${input} was stopped after ${TIME_LIMIT_SECONDS} seconds.`),
      TIME_LIMIT_SECONDS * 1000,
    );
    this.#worker ??= new Worker(this.#script);
    this.#worker.onerror = ({ message }) => abandon('unexpected', message || 'The worker failed.');
    this.#worker.onmessage = ({ data }: MessageEvent<Progress>) => {
      if (data.kind === 'started') input = data.input;
      if (data.kind === 'finished') this.#stopTimer();
      onProgress(data);
    };
    this.#worker.postMessage(job);
  }

  /** Ends the job that is running, if there is one. An idle worker is kept. */
  cancel(): void {
    if (this.#timer === undefined || !this.#worker) return;
    this.#stopTimer();
    this.#worker.onmessage = null;
    this.#worker.terminate();
    this.#worker = undefined;
  }

  #stopTimer(): void {
    window.clearTimeout(this.#timer);
    this.#timer = undefined;
  }
}
