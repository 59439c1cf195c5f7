import { parentPort, workerData } from 'node:worker_threads';
import { createFileChecker } from './file-checker.js';
import { type Assignment, takeFiles } from './threads.js';

const assignment: Assignment = workerData;
// The main thread has printed the schema's warnings.
const check = await createFileChecker(assignment.settings, () => {});
await takeFiles(assignment, check, (index, report) => parentPort?.postMessage([index, report]));
