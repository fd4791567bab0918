import type { ReactElement } from 'react';
import { reportError, sentence } from '../app/notices.ts';
import { copyRichText } from '../app/transfer.ts';
import { useSetting } from '../bridge/settings.ts';
import { useQuery } from '../bridge/use-query.ts';
import { worker } from '../bridge/worker.ts';
import { Button } from '../components/controls.tsx';
import { Icon } from '../components/Icon.tsx';
import { Blocks } from './Blocks.tsx';
import { StylePicker } from './StylePicker.tsx';
import { useStyleChoice } from './use-styles.ts';

const DEFAULTS = { style: 'apa', locale: '' };

/** One record in a style of the user's choice, to be copied into a word processor or an email. */
export function FormattedReference({ record }: { record: string }): ReactElement {
  const [stored, setStored] = useSetting('reference', DEFAULTS);
  const style = useStyleChoice(String(stored.style));
  const locale = String(stored.locale);
  const format = () => worker.styles.reference(record, style, locale);
  const { data, error, isStale } = useQuery(format, [record, style, locale]);
  const copy = (): void => {
    const formatted = format();
    const [html, text] = [formatted.then(({ html }) => html), formatted.then(({ text }) => text)];
    copyRichText(html, text, 'Reference copied').catch(reportError);
  };
  return (
    <section className="formatted-reference" aria-label="Formatted reference" aria-busy={isStale}>
      <StylePicker
        value={style}
        onChange={(choice) => setStored({ style: choice, locale })}
        locale={locale}
        onLocale={(tag) => setStored({ style, locale: tag })}
      />
      {error && <p className="error">{sentence(error.message)}</p>}
      <div className="reading">
        <Blocks blocks={data?.blocks ?? []} />
      </div>
      <Button title="Copy as rich text, for a word processor or an email" onClick={copy}>
        <Icon name="copy" />
        Copy formatted reference
      </Button>
    </section>
  );
}
