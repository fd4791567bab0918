import { type ReactElement, useState } from 'react';
import { Check, SelectField, TextField } from '../components/controls.tsx';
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
    <TextField
      label={label}
      type="number"
      min={min}
      max={max}
      step={unit ? 0.25 : 1}
      value={value}
      placeholder={placeholder}
      aria-invalid={isWrong}
      onChange={(text) => choose({ [register]: text })}
    >
      {isWrong && <small className="error">{unit ? `From ${min} to ${max}` : 'A whole number from 1'}</small>}
    </TextField>
  );
}

/** roffbib's options. On a narrow screen they start folded away. */
export function LayoutControls({ isCsl, ...props }: LayoutControlsProps & { isCsl: boolean }): ReactElement {
  const { choices, choose } = props;
  const [startsOpen] = useState(() => matchMedia('(min-width: 48.01rem)').matches);
  return (
    <details className="bib-layout bib-wide" open={startsOpen}>
      <summary className="eyebrow">Layout</summary>
      <div className="bib-pairs">
        <TextField
          label="Heading"
          value={choices.heading}
          placeholder="None"
          onChange={(heading) => choose({ heading })}
        />
        {!isCsl && (
          <NumberField {...props} register="firstNumber" label="Number from" placeholder="As styled" />
        )}
        <SelectField label="Spacing" value={choices.spacing} onChange={(spacing) => choose({ spacing })}>
          <option value="">Single</option>
          <option value="2">Double</option>
          <option value="1" hidden={isCsl}>
            Double, single annotations
          </option>
        </SelectField>
        <NumberField {...props} register="lineLength" label="Line length (in)" placeholder="6.5" />
        <NumberField {...props} register="pageOffset" label="Page offset (in)" placeholder="0" />
        {!isCsl && (
          <Check
            className="bib-wide"
            checked={choices.annotations}
            onChange={(annotations) => choose({ annotations })}
          >
            Annotations, abstracts
          </Check>
        )}
      </div>
    </details>
  );
}
