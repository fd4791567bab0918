import fc from 'fast-check';

// Every property test runs from one seed, so a failure repeats. SEED=n tries another.
fc.configureGlobal({ seed: Number(process.env.SEED ?? 1978) });
