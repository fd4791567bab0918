import { type ReactElement, useId } from 'react';
import type { StyleChoice } from '../../library/bibliography/style-choice.ts';
import { cslOfChoice } from '../../library/page/styles.ts';
import { openDialog } from '../app/dialogs.tsx';
import { useQuery } from '../bridge/use-query.ts';
import { worker } from '../bridge/worker.ts';
import { Button, Options, Select, SelectField } from '../components/controls.tsx';
import { Icon } from '../components/Icon.tsx';
import { StyleDialog } from './StyleDialog.tsx';
import './style-picker.css';
import { type Offer, useOffers } from './use-styles.ts';

interface LanguageProps {
  /** A tag such as `de-DE`; empty for the style's own language. */
  locale: string;
  onLocale(locale: string): void;
}

function Language({ locale, onLocale }: LanguageProps): ReactElement {
  const { data: tags = [] } = useQuery(() => worker.styles.locales(), []);
  const names = new Intl.DisplayNames('en', { type: 'language', languageDisplay: 'standard' });
  const languages = tags.map((tag) => [tag, names.of(tag) ?? tag] as const);
  return (
    <SelectField label="Language" value={locale} onChange={onLocale}>
      <option value="">As prescribed</option>
      {locale !== '' && !tags.includes(locale) && <option>{locale}</option>}
      <Options of={languages.sort((a, b) => a[1].localeCompare(b[1]))} />
    </SelectField>
  );
}

interface StylePickerProps extends LanguageProps {
  value: StyleChoice;
  onChange(choice: StyleChoice): void;
}

/** The one way to choose a style: a list of those at hand, a search of all the others, and a CSL style's language. */
export function StylePicker({ value, onChange, locale, onLocale }: StylePickerProps): ReactElement {
  const id = useId();
  const [groups, remember] = useOffers(value);
  const search = async (): Promise<void> => {
    const chosen = await openDialog<Offer | undefined>((close) => (
      <StyleDialog offers={Object.values(groups).flat()} current={value} locale={locale} onClose={close} />
    ));
    if (!chosen) return;
    remember(chosen);
    onChange(chosen.choice);
  };
  return (
    <div className="style-picker">
      <div className="field">
        <label htmlFor={id}>Style</label>
        <div className="style-row">
          <Select id={id} value={value} onChange={onChange}>
            {Object.entries(groups).map(
              ([heading, offers]) =>
                offers.length > 0 && (
                  <optgroup key={heading} label={heading}>
                    <Options of={offers.map(({ choice, title }) => [choice, title])} />
                  </optgroup>
                ),
            )}
          </Select>
          <Button title="Search the styles of journals, publishers and manuals" onClick={search}>
            <Icon name="search" />
            All styles…
          </Button>
        </div>
      </div>
      {cslOfChoice(value) !== undefined && <Language locale={locale} onLocale={onLocale} />}
    </div>
  );
}
