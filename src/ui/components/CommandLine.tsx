import type { ReactElement } from 'react';
import { navigate } from '../app/route.ts';
import { copyText } from '../app/transfer.ts';
import { Button } from './controls.tsx';
import { IconButton } from './Icon.tsx';

interface CommandLineProps {
  command: string;
  /** Where a shell must run it. */
  folder?: string;
  inConsole?: string;
}

/** A shell has the tools as parts of one program, and its own `refer` may be another's. */
function forShell(command: string): string {
  return command.replace(/\\.|'[^']*'|(^|\| |&& )(?!cat |echo )/g, (text, start?: string) =>
    start === undefined ? text : `${start}refer-workbench `,
  );
}

/** The command that does what a panel shows. It goes at the foot of the panel. */
export function CommandLine({ command, folder, inConsole = command }: CommandLineProps): ReactElement {
  return (
    <div className="command-line bar hint">
      {folder && <span title="The folder to run it in">{folder}</span>}
      <code title={command}>$ {command}</code>
      <IconButton
        icon="copy"
        label="Copy this line"
        onClick={() => copyText(forShell(command), 'Command copied, for your shell')}
      />
      <Button className="quiet" onClick={() => navigate('console', { command: inConsole })}>
        Show in Console
      </Button>
    </div>
  );
}
