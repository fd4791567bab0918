import { defineConfig } from 'vite';

const EXPORT_GETTER =
  /^Object\.defineProperty\(exports, ['"]([\w$]+)['"], \{[^{}]*\{\s*return ([\w$]+);\s*\}\s*\}\);/gm;

// The bin. Dependencies are bundled, so the installed package needs none.
export default defineConfig({
  publicDir: false,
  ssr: { noExternal: true },
  plugins: [
    {
      name: 'commonjs-folder',
      // A getter costs each call into another chunk a look-up, and no chunk exports a variable that changes.
      renderChunk: (code) => code.replace(EXPORT_GETTER, 'exports.$1 = $2;'),
      generateBundle() {
        this.emitFile({ type: 'asset', fileName: 'package.json', source: '{ "type": "commonjs" }\n' });
      },
    },
  ],
  build: {
    ssr: true,
    target: 'node20',
    outDir: 'dist/cli',
    rolldownOptions: {
      input: {
        main: 'src/cli/main.ts',
        'key-thread': 'src/cli/key-thread.ts',
        'list-thread': 'src/cli/list-thread.ts',
      },
      output: {
        format: 'cjs',
        strict: true,
        dynamicImportInCjs: false,
        entryFileNames: '[name].js',
        chunkFileNames: '[name].js',
        // V8 builds a constant into the hot loops that use it, but not a variable, nor another chunk's export.
        topLevelVar: false,
        codeSplitting: { groups: [{ name: 'engine', test: /src\/core\/index\// }] },
        // Every run reads the source, and V8 keeps ASCII in half the space.
        comments: false,
        minify: { compress: false, mangle: false, codegen: { removeWhitespace: false, asciiOnly: true } },
      },
    },
  },
});
