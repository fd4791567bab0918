// Shared with the page: troff text, encodings, wording and diagnostics.

export { diagnosticOf, formatDiagnostic } from '../../core/diagnostic.ts';
export { cached, changeBetween } from '../../core/lists.ts';
export { ENCODINGS, encodeUtf8, isPdf } from '../../core/text/encoding.ts';
export { escapeTroff, readEscape } from '../../core/text/escapes.ts';
export { numberText, plural } from '../../core/text/plural.ts';
export { fileOperand, shellLine, shellWord } from '../../core/text/quote.ts';
export { plainText } from '../../core/text/spans.ts';
