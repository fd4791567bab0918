import type { Extension } from '@codemirror/state';
import { EditorView } from '@codemirror/view';

const tint = (colour: string, percent: number): string =>
  `color-mix(in srgb, var(--${colour}) ${percent}%, transparent)`;

/** CodeMirror draws these with images, which the page's policy refuses. */
function problem(severity: string, colour: string, line: string): Record<string, Record<string, string>> {
  return {
    [`.cm-lintRange-${severity}`]: {
      backgroundImage: 'none',
      textDecoration: `underline ${line} var(--${colour})`,
      textDecorationSkipInk: 'none',
      textUnderlineOffset: '3px',
    },
    [`.cm-diagnostic-${severity}`]: { borderLeft: `3px solid var(--${colour})` },
  };
}

/** The page's style sheets do not reach into the editor's shadow root, but their variables do. */
export const theme: Extension = EditorView.theme({
  '&': {
    flex: '1',
    minWidth: '0',
    minHeight: '0',
    background: 'var(--raised)',
    fontSize: 'var(--editor-size)',
  },
  '&.cm-focused': { outline: 'none' },
  '.cm-scroller': { flex: '1', fontFamily: 'var(--mono)', lineHeight: '1.55' },
  '.cm-content': { padding: '0.5rem 0', caretColor: 'var(--ink)' },
  '.cm-line': { padding: '0 0.6rem' },
  '.cm-placeholder': { color: 'var(--muted)' },
  '.cm-specialChar': { color: 'var(--error)' },
  '.cm-gutters': { border: 'none', background: 'var(--raised)', color: 'var(--muted)' },
  '.cm-lineNumbers .cm-gutterElement': { minWidth: '2.5rem', fontSize: '0.85em', lineHeight: '1.82' },
  '.cm-activeLineGutter': { background: 'none' },
  '&.cm-focused .cm-activeLineGutter': { color: 'var(--accent)', fontWeight: '700' },

  '.roff-block': { background: tint('edge', 13) },
  '.roff-request, .roff-command': { color: 'var(--blue)' },
  '.roff-comment': { color: 'var(--muted)', fontStyle: 'italic' },
  '.roff-escape': { color: 'var(--good)' },
  '.roff-fence, .roff-field': { color: 'var(--accent)', fontWeight: '700' },
  '.roff-keyword': { color: 'var(--accent)' },

  ...problem('error', 'error', 'wavy'),
  ...problem('warning', 'warning', 'wavy'),
  ...problem('info', 'muted', 'dotted'),
  '.cm-diagnostic': { margin: '0', padding: '0.35rem 0.6rem' },

  '.cm-tooltip': {
    maxWidth: 'min(34rem, 100vw - 1rem)',
    overflow: 'auto',
    border: '1px solid var(--edge)',
    borderRadius: 'var(--radius)',
    background: 'var(--raised)',
    boxShadow: 'var(--shadow)',
    font: '0.8125rem / 1.45 var(--sans)',
  },
  '.cm-tooltip-section:not(:first-child)': { borderTop: '1px solid var(--rule)' },
  '.cm-tooltip.cm-tooltip-autocomplete > ul': { maxWidth: '100%', maxHeight: '18rem', fontFamily: 'inherit' },
  '.cm-tooltip.cm-tooltip-autocomplete > ul > li': {
    position: 'relative',
    padding: '0.3rem 0.6rem',
    lineHeight: '1.35',
  },
  '.cm-clickCatcher': { position: 'absolute', inset: '0' },
  '.cm-tooltip.cm-tooltip-autocomplete > ul > li[aria-selected]': {
    background: 'var(--selected)',
    color: 'inherit',
  },
  '.cm-completionDetail': {
    display: 'block',
    margin: '0',
    overflow: 'hidden',
    color: 'var(--muted)',
    fontStyle: 'normal',
    textOverflow: 'ellipsis',
  },

  '.cm-panels': { background: 'var(--paper)', color: 'inherit', fontFamily: 'var(--sans)' },
  '.cm-panels-top': { borderBottom: '1px solid var(--rule)' },
  '.cm-panel.cm-search label': { fontSize: 'inherit' },
  '.cm-panel.cm-search [name=close]': { color: 'inherit' },
  '.cm-textfield, .cm-button': {
    border: '1px solid var(--edge)',
    borderRadius: 'var(--radius)',
    background: 'var(--raised)',
    color: 'inherit',
    fontSize: 'inherit',
  },
  '.cm-searchMatch': { background: 'var(--mark)' },
  '.cm-searchMatch-selected': { background: 'var(--mark)', outline: '2px solid var(--accent)' },
});
