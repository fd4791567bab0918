/** Suits V8 to a short run through many small functions, which is refer's: inlining costs more than it wins back. */
export function tuneForShortRun(): void {
  // Another V8 may not know this flag and would say so, and later ones have a quicker compiler for such runs.
  if (!process.versions.node.startsWith('20.')) return;
  const { setFlagsFromString } = process.getBuiltinModule('node:v8');
  setFlagsFromString('--max-inlined-bytecode-size-cumulative=150');
}
