// Importing one of Node's modules loads all that it could ever need, such as streams for `fs`, and that is a tenth of
// a short run.
export const fs = process.getBuiltinModule('node:fs');
