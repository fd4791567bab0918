import type { ReactElement } from 'react';
import type { Span } from '../../core/text/spans.ts';

const STYLES = ['italic', 'bold', 'mono', 'small', 'raised', 'lowered'] as const;

/** Styled text. A span with `mark` is highlighted. */
export function Spans({ spans }: { spans: readonly (Span & { mark?: boolean })[] }): ReactElement {
  const drawn = spans.map((span, at) => {
    const className = STYLES.filter((style) => span[style]).join(' ') || undefined;
    if (!className && !span.mark) return span.text;
    const Tag = span.mark ? 'mark' : 'span';
    return (
      // biome-ignore lint/suspicious/noArrayIndexKey: spans have no identity but their place
      <Tag key={at} className={className}>
        {span.text}
      </Tag>
    );
  });
  return <>{drawn}</>;
}
