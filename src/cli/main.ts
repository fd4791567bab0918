#!/usr/bin/env node
import { preload } from './precompiled.ts';

// Built as CommonJS, since Node takes 6 ms to set up its loader of ES modules.
preload(require.resolve('./common.js'), require);
void import('./shell.ts');
