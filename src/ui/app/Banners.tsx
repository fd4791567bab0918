import { useRegisterSW } from 'virtual:pwa-register/react';
import { type ReactElement, useEffect, useState } from 'react';
import type { StorageTrouble } from '../../library/stored-library.ts';
import { useSaving } from '../bridge/saving.ts';
import { useFiles, useStatus } from '../bridge/status.ts';
import { worker } from '../bridge/worker.ts';
import { Button } from '../components/controls.tsx';
import { useListener } from '../components/hooks.ts';
import { downloadBackup } from '../files/file-actions.tsx';

const TROUBLES: Readonly<Record<StorageTrouble, string>> = {
  full: 'The browser’s storage is full. What was saved before is safe, but your latest changes are only in this tab.',
  refused:
    'The browser refuses to store data for this page, or has cleared it. You can work and export, but nothing outlasts this tab.',
  newer:
    'Your stored library was saved by a newer Refer Workbench, and is left untouched. Reload to update the app. Nothing you do here is saved.',
  overtaken:
    'Another tab changed the library while this one had unsaved changes. Download a backup of them, then reload.',
};

export function TroubleBanner(): ReactElement | null {
  const trouble = useStatus((status) => status.trouble);
  const isUnsaved = useStatus((status) => status.saving === 'unsaved');
  const damaged = useFiles().filter((file) => file.damaged);
  useListener('beforeunload', (event) => isUnsaved && event.preventDefault());
  if (!trouble && damaged.length === 0) return null;
  return (
    <div className="banner trouble row" role="alert">
      <span>
        {trouble
          ? TROUBLES[trouble]
          : `The browser has lost part of ${damaged.map((file) => file.name).join(', ')}. The rest is shown. Restore it from a backup.`}
      </span>
      {(trouble === 'full' || trouble === 'refused') && (
        <Button onClick={() => worker.session.retry()}>Try again</Button>
      )}
      <Button onClick={downloadBackup}>Download backup</Button>
    </div>
  );
}

export function RestoredBanner(): ReactElement | null {
  const [isRead, setRead] = useState(false);
  if (!useStatus((status) => status.wasRestored) || isRead) return null;
  return (
    <div className="banner row" role="alert">
      <span>
        The browser had deleted your library, as it may after a crash, and it has been restored from its spare
        copy. Look over your latest changes.
      </span>
      <Button onClick={() => setRead(true)}>Dismiss</Button>
    </div>
  );
}

/** How long the first screen is left to load in peace, in milliseconds. */
const SETTLING_TIME = 3000;
/** In milliseconds. */
const RETRY_INTERVAL = 1000;

/** Offers a new release. The page reloads only when asked to, and only once every draft is stored. */
export function UpdateBanner(): ReactElement | null {
  const [isWanted, setWanted] = useState(false);
  const [isActive, setActive] = useState(false);
  const {
    needRefresh: [isReady],
    updateServiceWorker,
  } = useRegisterSW({ onNeedReload: () => setActive(true) });
  const saving = useSaving();
  const isBusy = useStatus((status) => status.tasks.some((task) => !task.background));
  const canGo = isWanted && saving === 'saved' && !isBusy;
  useEffect(() => {
    if (!canGo) return;
    if (isActive) return location.reload();
    navigator.serviceWorker.addEventListener('controllerchange', () => setActive(true), { once: true });
    void updateServiceWorker();
    // Chromium stops the old service worker to replace it. A request for a script at that moment starts it again, and
    // the change is then put off until a page or a worker is loaded.
    const timer = setInterval(
      () => new Worker(new URL('../../../workers/empty.ts', import.meta.url), { type: 'module' }),
      RETRY_INTERVAL,
    );
    return () => clearInterval(timer);
  }, [canGo, isActive, updateServiceWorker]);
  useEffect(() => {
    // With no service worker to keep this release, the server may lose its code at any time.
    const timer = setTimeout(
      () => navigator.serviceWorker?.controller || worker.files.loadBackupCode().catch(() => {}),
      SETTLING_TIME,
    );
    return () => clearTimeout(timer);
  }, []);
  if (!isReady) return null;
  return (
    <div className="banner row" aria-live="polite">
      <span>A new version is ready. {isWanted && !canGo && 'It will load once your work is saved.'}</span>
      <Button disabled={isWanted} onClick={() => setWanted(true)}>
        Update and reload
      </Button>
    </div>
  );
}

export function TaskBanner(): ReactElement {
  const tasks = useStatus((status) => status.tasks);
  const task = tasks.findLast(({ background }) => !background);
  return (
    <div aria-live="polite">
      {task && (
        <div className="task row popup">
          <span>{task.label}…</span>
          <progress aria-label={task.label} value={task.fraction || undefined} />
          <Button onClick={() => worker.session.cancel(task.id)}>Cancel</Button>
        </div>
      )}
    </div>
  );
}
