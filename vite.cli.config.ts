import { defineConfig } from 'vite';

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
      output: { chunkFileNames: '[name]-[hash].js' },
    },
  },
});
