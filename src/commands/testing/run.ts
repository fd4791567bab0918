import { concatBytes } from '../../core/text/bytes.ts';
import { decodeUtf8, encodeUtf8 } from '../../core/text/encoding.ts';
import { bytesInput, MemoryFiles } from '../memory.ts';
import { runCommand } from '../run.ts';

const toBytes = (data) => (typeof data === 'string' ? encodeUtf8(data) : data);

export function memoryFiles(contents = {}) {
  const files = new MemoryFiles();
  for (const [name, data] of Object.entries(contents)) files.write(name, toBytes(data));
  return files;
}

/** Runs a tool over files in memory. `files` maps names to text or bytes, or is an earlier run's `files`. */
export async function run(command, argv, { files = {}, input = '', env = {} } = {}) {
  const output = [];
  const diagnostics = [];
  let said = '';
  const context = {
    files: files instanceof MemoryFiles ? files : memoryFiles(files),
    input: bytesInput(toBytes(input)),
    env,
    write: (data) => output.push(toBytes(data)),
    say: (text) => {
      said += text;
    },
    report: (diagnostic) => diagnostics.push(diagnostic),
  };
  const status = await runCommand(command, argv, context);
  return { status, output: decodeUtf8(concatBytes(output)), diagnostics, said, files: context.files };
}
