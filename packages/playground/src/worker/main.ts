import type { Job } from '../messages.js';
import { Session } from './session.js';
import { runStages } from './stages.js';

self.addEventListener('message', ({ data }: MessageEvent<Job>) => {
  runStages(new Session(data, (progress) => self.postMessage(progress)));
});
