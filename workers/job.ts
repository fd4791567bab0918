import { expose } from 'comlink';
import { diagnosticOf } from '../src/core/diagnostic.ts';
import { JOBS } from '../src/library/jobs/jobs.ts';

expose(async (name: keyof typeof JOBS, ...args: unknown[]) => {
  try {
    return await Reflect.apply(JOBS[name], undefined, args);
  } catch (error) {
    // Of an `Error`, only the name and the message would cross.
    throw diagnosticOf(error);
  }
});
