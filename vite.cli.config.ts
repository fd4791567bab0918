import { defineConfig } from 'vite';

const COMMON =
  /src\/(?:core\/(?:index\/|limits|version|text\/plural)|commands\/(?:databases|options|memory|registry|run))/;
const REFER = /src\/(?:core\/refer\/|commands\/(?:tools\/refer|refer\/(?:options|process)))/;

// The build for Node: the bin, and the module that programs import. Dependencies are bundled, so the installed package needs none.
export default defineConfig({
  publicDir: false,
  ssr: { noExternal: true },
  build: {
    ssr: true,
    target: 'node20',
    outDir: 'dist/cli',
    rolldownOptions: {
      input: { api: 'src/api.ts', main: 'src/cli/main.ts', 'key-thread': 'src/cli/key-thread.ts' },
      output: {
        chunkFileNames: '[name]-[hash].js',
        // V8 builds a constant into the hot loops that use it, but not a variable.
        topLevelVar: false,
        // Node takes about a millisecond to find and link each file, so what nearly every tool needs is in one,
        // and refer in another.
        codeSplitting: {
          groups: [
            { name: 'common', test: COMMON },
            { name: 'refer', test: REFER },
          ],
        },
      },
    },
  },
});
