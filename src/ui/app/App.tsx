import { Activity, lazy, type ReactElement, Suspense, useState, useSyncExternalStore } from 'react';
import { useStore } from '../bridge/store.ts';
import { brokenStore, statusStore } from '../bridge/worker.ts';
import { useListener } from '../components/hooks.ts';
import { dropStore } from '../files/add-files.ts';
import { DropZone } from '../files/DropZone.tsx';
import './app.css';
import { RestoredBanner, TaskBanner, TroubleBanner, UpdateBanner } from './Banners.tsx';
import { Boundary } from './Boundary.tsx';
import { Dialogs } from './dialogs.tsx';
import { Header } from './Header.tsx';
import { TAB_NAMES, type TabName, useTab } from './route.ts';
import { handleShortcut } from './shortcuts.ts';
import { Toasts } from './Toasts.tsx';
import { TABS } from './tabs.ts';

const DropReport = lazy(async () => ({ default: (await import('../files/DropReport.tsx')).DropReport }));

/** A tab is first drawn when it is first shown. Hidden, it keeps its state and runs no effects. */
function Panel({ name }: { name: TabName }): ReactElement {
  const isCurrent = useTab() === name;
  const [wasShown, setShown] = useState(isCurrent);
  if (isCurrent && !wasShown) setShown(true);
  const Content = TABS[name].Panel;
  return (
    <div
      id={`panel-${name}`}
      className="panel fill"
      role="tabpanel"
      aria-labelledby={`tab-${name}`}
      hidden={!isCurrent}
    >
      {wasShown && (
        <Activity mode={isCurrent ? 'visible' : 'hidden'}>
          <Boundary>
            <Suspense fallback={<p className="empty-state muted opening">Opening…</p>}>
              <Content />
            </Suspense>
          </Boundary>
        </Activity>
      )}
    </div>
  );
}

function Workbench(): ReactElement {
  const drop = useStore(dropStore);
  useListener('keydown', handleShortcut);
  return (
    <>
      <Header />
      <main className="main fill">
        <TroubleBanner />
        <RestoredBanner />
        <UpdateBanner />
        <div aria-live="polite">
          <Suspense>{drop && <DropReport drop={drop} />}</Suspense>
        </div>
        {TAB_NAMES.map((name) => (
          <Panel key={name} name={name} />
        ))}
        <div className="floating">
          <TaskBanner />
          <Toasts />
        </div>
      </main>
      <DropZone />
      <Dialogs />
    </>
  );
}

export function App(): ReactElement {
  const isOpen = useSyncExternalStore(statusStore.subscribe, () => statusStore.get() !== undefined);
  if (useStore(brokenStore)) {
    return (
      <main className="empty-state stack" role="alert">
        <h2>Refer Workbench cannot run</h2>
        <p>
          Its worker keeps stopping, perhaps for lack of memory. What was saved is not affected. Close other
          tabs and reload.
        </p>
      </main>
    );
  }
  return isOpen ? <Workbench /> : <p className="empty-state muted opening">Opening your library…</p>;
}
