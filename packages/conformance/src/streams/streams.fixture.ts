import { Readable } from 'node:stream';
import type { AsyncResource } from '@xml/core';

/** What a stream does once it has given its text. */
type Ending = 'end' | 'stall' | Error;

export interface Probe {
  readonly stream: Exclude<AsyncResource['content'], string | Uint8Array | Iterable<unknown>>;
  /** Settles when the reader has taken the text and asks for more. */
  readonly drained: Promise<void>;
  isReleased(): boolean;
}

function signalling(): [Promise<void>, () => void] {
  let signal = () => {};
  return [new Promise<void>((resolve) => (signal = resolve)), () => signal()];
}

function nodeStream(text: string, ending: Ending): Probe {
  const [drained, drain] = signalling();
  const chunks = [Buffer.from(text)];
  const stream = new Readable({
    highWaterMark: 0,
    read() {
      if (chunks.length > 0) return void this.push(chunks.shift());
      drain();
      if (ending === 'end') this.push(null);
      else if (ending !== 'stall') this.destroy(ending);
    },
  });
  return { stream, drained, isReleased: () => stream.destroyed };
}

function webStream(text: string, ending: Ending): Probe {
  const [drained, drain] = signalling();
  const chunks = [Buffer.from(text)];
  let isOver = false;
  const stream = new ReadableStream<Uint8Array>(
    {
      pull(controller) {
        if (chunks.length > 0) return controller.enqueue(chunks.shift());
        drain();
        isOver = ending !== 'stall';
        if (ending === 'end') controller.close();
        else if (ending !== 'stall') controller.error(ending);
      },
      cancel() {
        isOver = true;
      },
    },
    { highWaterMark: 0 },
  );
  return { stream, drained, isReleased: () => isOver && !stream.locked };
}

/** Streams that tell whether they have been let go of. */
export const STREAMS = [
  { kind: 'a Node stream', open: nodeStream },
  { kind: 'a web stream', open: webStream },
];
