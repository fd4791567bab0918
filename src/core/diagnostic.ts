export type Severity = 'error' | 'warning' | 'note';

/** Something to tell the user about their input. `line` counts from 1; `code` is stable, kebab-case. */
export interface Diagnostic {
  file?: string;
  line?: number;
  severity: Severity;
  code: string;
  message: string;
}

export type Place = Pick<Diagnostic, 'file' | 'line'>;

/** Input that cannot be used at all. Any other exception is a bug of ours. */
export class InputError extends Error {
  readonly diagnostic: Diagnostic;

  constructor(code: string, message: string, place: Place = {}) {
    super(message);
    this.diagnostic = { ...place, severity: 'error', code, message };
  }
}

/** The diagnostic of an `InputError`, placed at `place` unless it knows better. Rethrows anything else. */
export function diagnosticOf(error: unknown, place: Place = {}): Diagnostic {
  if (error instanceof InputError) return { ...place, ...error.diagnostic };
  throw error;
}

/** What `action` gives, or undefined if it throws an `InputError`. Rethrows anything else. */
export function unlessRefused<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** `file:line: severity: message`, as compilers write it. */
export function formatDiagnostic({ file, line, severity, message }: Diagnostic): string {
  const place = [file, line].filter((part) => part !== undefined).join(':');
  return `${place ? `${place}: ` : ''}${severity}: ${message}`;
}
