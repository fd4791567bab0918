import type { ReactElement } from 'react';
import { navigate } from '../app/route.ts';
import { copyText } from '../app/transfer.ts';
import { IconButton } from './Icon.tsx';

/** The command that does what a panel shows. It goes at the foot of the panel. */
export function CommandLine({ command }: { command: string }): ReactElement {
  return (
    <div className="command-line">
      <code title={command}>$ {command}</code>
      <IconButton icon="copy" label="Copy this line" onClick={() => copyText(command, 'Command copied')} />
      <button type="button" className="quiet" onClick={() => navigate('console', { command })}>
        Show in Console
      </button>
    </div>
  );
}
