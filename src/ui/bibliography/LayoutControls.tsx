import { type ReactElement, useId, useState } from 'react';
import { type Choices, type Choose, REGISTERS, type Register, registerFlag } from './choices.ts';

interface LayoutControlsProps {
  choices: Choices;
  choose: Choose;
}

interface NumberFieldProps extends LayoutControlsProps {
  register: Register;
  label: string;
  placeholder: string;
}

function NumberField({ register, label, placeholder, choices, choose }: NumberFieldProps): ReactElement {
  const { min, max, unit } = REGISTERS[register];
  const value = choices[register];
  const isWrong = value !== '' && registerFlag(register, value) === '';
  return (
    <label className="field">
      <span>{label}</span>
      <input
        type="number"
        min={min}
        max={max}
        step={unit ? 0.25 : 1}
        value={value}
        placeholder={placeholder}
        aria-invalid={isWrong}
        onChange={(event) => choose({ [register]: event.target.value })}
      />
      {isWrong && <small className="error">{unit ? `From ${min} to ${max}` : 'A whole number from 1'}</small>}
    </label>
  );
}

/** roffbib's options. On a narrow screen they start folded away. */
export function LayoutControls({ isCsl, ...props }: LayoutControlsProps & { isCsl: boolean }): ReactElement {
  const { choices, choose } = props;
  const spacingId = useId();
  const [startsOpen] = useState(() => matchMedia('(min-width: 48.01rem)').matches);
  return (
    <details className="bib-layout bib-wide" open={startsOpen}>
      <summary className="eyebrow">Layout</summary>
      <div className="bib-pairs">
        <label className="field bib-wide">
          <span>Heading</span>
          <input
            value={choices.heading}
            placeholder="None"
            onChange={(event) => choose({ heading: event.target.value })}
          />
        </label>
        {!isCsl && (
          <NumberField {...props} register="firstNumber" label="Number from" placeholder="As styled" />
        )}
        <div className={isCsl ? 'field bib-wide' : 'field'}>
          <label htmlFor={spacingId}>Spacing</label>
          <select
            id={spacingId}
            value={choices.spacing}
            onChange={(event) => choose({ spacing: event.target.value })}
          >
            <option value="">Single</option>
            <option value="2">Double</option>
            <option value="1" hidden={isCsl}>
              Double, single annotations
            </option>
          </select>
        </div>
        <NumberField {...props} register="lineLength" label="Line length (in)" placeholder="6.5" />
        <NumberField {...props} register="pageOffset" label="Page offset (in)" placeholder="0" />
        {!isCsl && (
          <label className="check bib-wide">
            <input
              type="checkbox"
              checked={choices.annotations}
              onChange={(event) => choose({ annotations: event.target.checked })}
            />
            Annotations, abstracts
          </label>
        )}
      </div>
    </details>
  );
}
