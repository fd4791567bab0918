/**
 * Suits V8 to a short run through many small functions that keep what they make, which is refer's. Left alone, it
 * spends longer on inlining than that wins back, and copies the same objects often while its nursery grows.
 */
export function tuneForShortRun(): void {
  // Another V8 may not know these flags and would say so, and later ones have a quicker compiler for such runs.
  if (!process.versions.node.startsWith('20.')) return;
  const { setFlagsFromString } = process.getBuiltinModule('node:v8');
  setFlagsFromString('--max-inlined-bytecode-size-cumulative=150');
  setFlagsFromString('--semi-space-growth-factor=16');
}
