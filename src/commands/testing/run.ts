import { readCatalogue } from '../../core/styles/csl/testing/catalogue.ts';
import { MemoryFiles } from '../memory-files.ts';
import { memoryFiles, runOn } from '../run-in-memory.ts';

export { memoryFiles };

/** Runs a tool over files in memory. `files` maps names to text or bytes, or is an earlier run's `files`. */
export async function run(command, argv, options = {}) {
  const files = options.files instanceof MemoryFiles ? options.files : memoryFiles(options.files);
  return { ...(await runOn(files, command, argv, options, readCatalogue)), files };
}
