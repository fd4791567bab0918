import type { ReactElement } from 'react';
import { Button } from '../components/controls.tsx';
import type { LookUp } from './use-look-up.ts';

interface LookUpButtonProps {
  lookUp: LookUp;
  /** The id of the text that says whom it will ask. */
  describedBy: string;
  onPress(): void;
}

/** While its look-up is under way, it stops that. */
export function LookUpButton({
  lookUp: { waiting, stop },
  describedBy,
  onPress,
}: LookUpButtonProps): ReactElement {
  return (
    <Button
      className="look-up-button"
      aria-describedby={describedBy}
      // The second click of a double click is not meant to stop it.
      onClick={({ detail }) => (waiting === 0 ? onPress() : detail < 2 && stop())}
    >
      {waiting > 0 ? 'Stop' : 'Look up'}
    </Button>
  );
}
