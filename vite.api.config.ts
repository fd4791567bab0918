import { defineConfig } from 'vite';

// The module that programs import. Dependencies are bundled, so the installed package needs none.
export default defineConfig({
  publicDir: false,
  ssr: { noExternal: true },
  build: {
    ssr: true,
    target: 'node20',
    outDir: 'dist/api',
    rolldownOptions: {
      input: { api: 'src/api.ts' },
      // V8 builds a constant into the hot loops that use it, but not a variable.
      output: { chunkFileNames: '[name]-[hash].js', topLevelVar: false },
    },
  },
});
