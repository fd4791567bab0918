import { writeFileSync } from 'node:fs';
import { defineConfig } from 'vite';
import { precompile } from './src/cli/precompiled.ts';

const FOLDER = 'dist/cli';
/** What nearly every tool needs, and refer, which is run the most. This much is precompiled. */
const COMMON = [
  /src\/core\/(?:index\/|refer\/|limits|version|text\/plural)/,
  /src\/commands\/(?:databases|options|memory|registry|run|tools\/refer|refer\/(?:options|process))/,
  /src\/cli\/(?:disk|editor|stdio|threads|tuning)/,
];

// The bin. Dependencies are bundled, so the installed package needs none.
export default defineConfig({
  publicDir: false,
  ssr: { noExternal: true },
  plugins: [
    {
      name: 'precompile',
      writeBundle() {
        writeFileSync(`${FOLDER}/package.json`, '{ "type": "commonjs" }\n');
        precompile(`${FOLDER}/common.js`);
      },
    },
  ],
  build: {
    ssr: true,
    target: 'node20',
    outDir: FOLDER,
    rolldownOptions: {
      input: { main: 'src/cli/main.ts', 'key-thread': 'src/cli/key-thread.ts' },
      output: {
        format: 'cjs',
        strict: true,
        dynamicImportInCjs: false,
        entryFileNames: '[name].js',
        chunkFileNames: '[name].js',
        // V8 builds a constant into the hot loops that use it, but not a variable.
        topLevelVar: false,
        // Every run reads the source, and V8 keeps ASCII in half the space.
        comments: false,
        minify: { compress: false, mangle: false, codegen: { removeWhitespace: false, asciiOnly: true } },
        codeSplitting: { groups: [{ name: 'common', test: (id) => COMMON.some((part) => part.test(id)) }] },
      },
    },
  },
});
