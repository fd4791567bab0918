#!/usr/bin/env node
/** The bin's entry. It is built as CommonJS, since Node takes 6 ms to set up its loader of ES modules. */

// Node 21, and 22 before 22.3, lack it. npm only warns of `engines`, so they may be asked to run this.
process.getBuiltinModule ??= require;
require('node:module').enableCompileCache?.();
void import('./shell.ts');
