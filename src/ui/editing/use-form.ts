import { useMemo, useState } from 'react';
import { useStatus } from '../bridge/status.ts';
import { useQuery } from '../bridge/use-query.ts';
import { worker } from '../bridge/worker.ts';
import type { Box } from './form-kinds.ts';
import { type FormState, type PromptFile, promptsIn, textIn } from './form-state.ts';

export interface Form {
  state: FormState;
  set(state: FormState): void;
  promptFiles: readonly PromptFile[];
  prompts: Box[];
  /** The record as it would be saved. */
  text: string;
}

const NO_FILES: readonly PromptFile[] = [];

/** A record's form. `keep` is given each new state, to store against a reload. */
export function useForm(
  initial: () => FormState,
  keep: (state: FormState) => void,
  hasAbstract = true,
): Form {
  const [state, setState] = useState(initial);
  const version = useStatus((status) => status.version);
  const { data: promptFiles = NO_FILES } = useQuery(() => worker.editing.promptFiles(), [version]);
  const prompts = useMemo(
    () => promptsIn(state, promptFiles, hasAbstract),
    [state, promptFiles, hasAbstract],
  );
  const text = useMemo(() => textIn(state, prompts), [state, prompts]);
  const set = (next: FormState): void => {
    setState(next);
    keep(next);
  };
  return { state, set, promptFiles, prompts, text };
}
