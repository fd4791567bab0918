import type { ReactElement } from 'react';
import type { ButtonProps } from './controls.tsx';
import { Button } from './controls.tsx';

/** Outlines on a grid of 20 by 20. */
const PATHS = {
  undo: 'M7 4 3 8l4 4M3 8h9a4.5 4.5 0 0 1 0 9H9',
  redo: 'm13 4 4 4-4 4m4-4H8a4.5 4.5 0 0 0 0 9h3',
  close: 'm5 5 10 10M15 5 5 15',
  plus: 'M10 4v12M4 10h12',
  more: 'M4 10h.5M9.75 10h.5M15.5 10h.5',
  up: 'm5 12 5-5 5 5',
  down: 'm5 8 5 5 5-5',
  check: 'm4 10 4 4 8-8',
  search: 'M14 8.5a5.5 5.5 0 1 1-11 0 5.5 5.5 0 0 1 11 0Zm-1.5 4L17 17',
  help: 'M18 10a8 8 0 1 1-16 0 8 8 0 0 1 16 0ZM7.7 8a2.3 2.3 0 1 1 3.4 2c-.7.4-1.1.8-1.1 1.6M10 14.2v.1',
  warning: 'M10 3 2 17h16ZM10 8v4m0 2.5v.1',
  download: 'M10 3v10M6 9l4 4 4-4M4 17h12',
  storage: 'M3 4h14v4H3ZM4 8v8h12V8M8 11h4',
  folder: 'M2.5 5h5l2 2h8v9h-15Z',
  copy: 'M7 7h10v10H7ZM13 4V3H3v10h1',
} as const;

export type IconName = keyof typeof PATHS;

/** Decoration only: the control that holds it needs a name of its own. */
export function Icon({ name }: { name: IconName }): ReactElement {
  return (
    <svg className="icon" viewBox="0 0 20 20" aria-hidden="true">
      <path d={PATHS[name]} />
    </svg>
  );
}

/** Its `title` is the label, unless it has more to say on hover. */
export function IconButton({
  icon,
  label,
  disabled,
  onClick,
  ...rest
}: ButtonProps & { icon: IconName; label: string }): ReactElement {
  // A button that is truly disabled drops the focus, as Undo would on its last step.
  return (
    <Button
      className="quiet"
      {...rest}
      aria-label={label}
      title={rest.title ?? label}
      aria-disabled={disabled}
      onClick={disabled ? undefined : onClick}
    >
      <Icon name={icon} />
    </Button>
  );
}

interface PreviousAndNextProps {
  noun: string;
  at: number;
  count: number;
  onMove(to: number): void;
}

export function PreviousAndNext({ noun, at, count, onMove }: PreviousAndNextProps): ReactElement {
  return (
    <>
      <IconButton icon="up" label={`Previous ${noun}`} disabled={at === 0} onClick={() => onMove(at - 1)} />
      <IconButton
        icon="down"
        label={`Next ${noun}`}
        disabled={at === count - 1}
        onClick={() => onMove(at + 1)}
      />
    </>
  );
}
