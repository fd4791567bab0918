import type { KeyboardEvent, ReactElement } from 'react';
import { Button } from '../components/controls.tsx';
import { navigate, TAB_NAMES, useTab } from './route.ts';
import { TABS } from './tabs.ts';

export function TabList(): ReactElement {
  const current = useTab();
  const move = (event: KeyboardEvent): void => {
    const at = TAB_NAMES.indexOf(current);
    const to = { ArrowRight: (at + 1) % TAB_NAMES.length, ArrowLeft: at - 1, Home: 0, End: -1 }[event.key];
    const tab = to === undefined || event.altKey ? undefined : TAB_NAMES.at(to);
    if (!tab) return;
    event.preventDefault();
    navigate(tab);
    document.getElementById(`tab-${tab}`)?.focus();
  };
  return (
    <div className="tabs" role="tablist" aria-label="Workbench" onKeyDown={move}>
      {TAB_NAMES.map((name) => (
        <Button
          key={name}
          id={`tab-${name}`}
          role="tab"
          aria-selected={name === current}
          aria-controls={`panel-${name}`}
          tabIndex={name === current ? 0 : -1}
          onClick={() => navigate(name)}
        >
          <span className="tab-title">{TABS[name].title}</span>
          <span className="tab-tools" aria-hidden="true">
            {TABS[name].tools}
          </span>
        </Button>
      ))}
    </div>
  );
}
