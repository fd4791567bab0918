import type { Extension } from '@codemirror/state';
import { EditorView, hoverTooltip } from '@codemirror/view';
import { citationAt } from './citations.ts';

/** A tooltip that is open over a citation, for React to draw in. */
export interface Hover {
  dom: HTMLElement;
  /** That of the citation's `.[`. */
  line: number;
}

/** The rules of `document.css` that a tooltip needs, since they do not reach into the editor. */
const theme = EditorView.theme({
  '.cited, .cite-choices': { padding: '0.4rem 0.6rem' },
  '.cite-work': { font: '0.9375rem / 1.35 var(--serif)' },
  '.cited-label': { color: 'var(--accent)' },
  '.cite-choice': {
    display: 'grid',
    width: '100%',
    padding: '0.25rem 0.4rem',
    border: 'none',
    background: 'none',
    color: 'inherit',
    textAlign: 'left',
    cursor: 'pointer',
  },
  '.cite-choice:hover': { background: 'var(--selected)' },
  '.cite-choice small': { color: 'var(--muted)', font: '0.75rem / 1.5 var(--sans)' },
  '.cite-choice code': { color: 'var(--accent)', fontFamily: 'var(--mono)' },
  '.italic': { fontStyle: 'italic' },
  '.small': { fontSize: '0.86em' },
});

/** Opens a tooltip when the pointer rests on a citation. */
export function citationHover(setHover: (change: (open?: Hover) => Hover | undefined) => void): Extension {
  const tooltip = hoverTooltip(
    ({ state: { doc } }, at) => {
      const citation = citationAt(doc, doc.lineAt(at).number);
      if (!citation?.end) return null;
      const { line, end } = citation;
      return {
        pos: doc.line(line).from,
        end,
        above: true,
        create() {
          const hover = { dom: document.createElement('div'), line };
          return {
            dom: hover.dom,
            mount: () => setHover(() => hover),
            destroy: () => setHover((open) => (open === hover ? undefined : open)),
          };
        },
      };
    },
    { hideOnChange: true },
  );
  return [tooltip, theme];
}
