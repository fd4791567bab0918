import type { ReactElement } from 'react';
import type { Diagnostic } from '../../core/diagnostic.ts';
import { plural } from '../../library/page/text.ts';
import { Button } from '../components/controls.tsx';
import { Diagnostics } from '../components/Diagnostics.tsx';

interface ProblemsProps {
  diagnostics: readonly Diagnostic[];
  /** The name of the style's file, if it is one that can be edited. */
  editable: string | undefined;
  onEdit(line: number): void;
}

/** What went wrong in formatting, with a way to the first line at fault. */
export function Problems({ diagnostics, editable, onEdit }: ProblemsProps): ReactElement {
  const line = diagnostics.find((found) => found.file === editable && found.line)?.line;
  const hasFault = diagnostics.some(({ severity }) => severity !== 'note');
  return (
    <details className="bib-problems" open={hasFault}>
      <summary className="muted">{plural(diagnostics.length, hasFault ? 'problem' : 'note')}</summary>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, so the keyboard must reach it */}
      <div tabIndex={0}>
        <Diagnostics label="Formatting problems" items={diagnostics} />
        {editable !== undefined && line !== undefined && (
          <Button onClick={() => onEdit(line)}>Go to line {line}</Button>
        )}
      </div>
    </details>
  );
}
