import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { Script } from 'node:vm';

// Compiling the tools takes longer than a usual run of one. So the build keeps V8's bytecode beside their source.

/** Bytecode suits only the Node that made it. Any other finds no file, and compiles the source. */
function bytecodeFile(file: string): string {
  return `${file}.${process.version}-${process.platform}-${process.arch}.bytecode`;
}

function compile(filename: string, cachedData?: Buffer): Script {
  const source = `(function (exports, require, module, __filename) {${readFileSync(filename, 'utf8')}\n})`;
  return new Script(source, { filename, cachedData });
}

/** Writes the bytecode of every function in a CommonJS file. */
export function precompile(file: string): void {
  const { setFlagsFromString } = process.getBuiltinModule('node:v8');
  setFlagsFromString('--no-lazy');
  const script = compile(file);
  // V8 refuses bytecode that was saved under other flags than its own.
  setFlagsFromString('--lazy');
  writeFileSync(bytecodeFile(file), script.createCachedData());
}

/** Runs a CommonJS file from its bytecode, and leaves its exports where `load` will find them. */
export function preload(file: string, load: NodeJS.Require): void {
  const bytecode = bytecodeFile(file);
  const script = compile(file, existsSync(bytecode) ? readFileSync(bytecode) : undefined);
  const loaded = { exports: {}, loaded: true };
  script.runInThisContext()(loaded.exports, load, loaded, file);
  load.cache[file] = loaded as NodeJS.Module;
}
