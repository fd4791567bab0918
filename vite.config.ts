import react from '@vitejs/plugin-react';
import { defineConfig, type Plugin } from 'vite';
import { VitePWA } from 'vite-plugin-pwa';
import { cslCatalogue } from './scripts/csl-catalogue.ts';
import { licenseList } from './scripts/licenses.ts';
import { MANUAL_STYLES, manual } from './scripts/manual.ts';
import { CONTENT_SECURITY_POLICY } from './src/cli/policy.ts';

// Only in the build: the development server injects inline scripts and styles.
const contentSecurityPolicy: Plugin = {
  name: 'content-security-policy',
  apply: 'build',
  transformIndexHtml: () => [
    {
      tag: 'meta',
      attrs: { 'http-equiv': 'Content-Security-Policy', content: CONTENT_SECURITY_POLICY },
      injectTo: 'head-prepend',
    },
  ],
};

const licenses = licenseList('licenses.txt');

export default defineConfig({
  base: './',
  worker: { format: 'es', plugins: () => [licenses.collect] },
  build: {
    outDir: 'dist/app',
    target: 'es2023',
    assetsInlineLimit: 0,
    modulePreload: { polyfill: false },
    rolldownOptions: {
      input: { index: 'index.html', manual: MANUAL_STYLES },
      // Nothing below the page acts on being imported, so a chunk takes only what it uses of `library/page`.
      treeshake: {
        moduleSideEffects: [{ test: /src[\\/](?:core|commands|library)[\\/]/, sideEffects: false }],
      },
    },
  },
  plugins: [
    react(),
    contentSecurityPolicy,
    cslCatalogue,
    manual(CONTENT_SECURITY_POLICY),
    licenses.collect,
    licenses.emit,
    VitePWA({
      registerType: 'prompt',
      injectRegister: false,
      strategies: 'injectManifest',
      srcDir: 'workers',
      filename: 'sw.ts',
      injectManifest: {
        globPatterns: ['**/*.{html,js,css,woff2,svg,txt}'],
        globIgnores: ['csl/**'],
        rollupFormat: 'iife',
      },
      manifest: {
        name: 'Refer Workbench',
        short_name: 'Refer',
        description: 'Search, edit, format and cite a refer bibliography.',
        theme_color: '#fbf8f1',
        background_color: '#fbf8f1',
        icons: [192, 512].map((size) => ({
          src: `icon-${size}.png`,
          sizes: `${size}x${size}`,
          type: 'image/png',
        })),
      },
    }),
  ],
});
