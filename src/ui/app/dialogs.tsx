import { Fragment, type ReactElement } from 'react';
import { Store, useStore } from '../bridge/store.ts';

const dialogStore = new Store<readonly { id: number; element: ReactElement }[]>([]);
let lastId = 0;

/** Shows a `Dialog` from outside React. It ends, with its answer, when it calls `close`. */
export function openDialog<Answer = void>(
  draw: (close: (answer: Answer) => void) => ReactElement,
): Promise<Answer> {
  return new Promise((resolve) => {
    const id = ++lastId;
    const element = draw((answer) => {
      dialogStore.set(dialogStore.get().filter((dialog) => dialog.id !== id));
      resolve(answer);
    });
    dialogStore.set([...dialogStore.get(), { id, element }]);
  });
}

export function Dialogs(): ReactElement[] {
  return useStore(dialogStore).map(({ id, element }) => <Fragment key={id}>{element}</Fragment>);
}
