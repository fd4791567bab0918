import type { ComponentType } from 'react';
import { lazy } from 'react';
import { LibraryTab } from '../library/LibraryTab.tsx';
import type { TabName } from './route.ts';

interface Tab {
  title: string;
  /** The Unix tools behind it. */
  tools: string;
  Panel: ComponentType;
}

export const TABS: Readonly<Record<TabName, Tab>> = {
  library: { title: 'Library', tools: 'lookbib, addbib', Panel: LibraryTab },
  bibliography: {
    title: 'Bibliography',
    tools: 'sortbib, roffbib',
    Panel: lazy(async () => ({
      default: (await import('../bibliography/BibliographyTab.tsx')).BibliographyTab,
    })),
  },
  document: {
    title: 'Document',
    tools: 'refer',
    Panel: lazy(async () => ({ default: (await import('../document/DocumentTab.tsx')).DocumentTab })),
  },
  index: {
    title: 'Index',
    tools: 'mkey, inv, hunt',
    Panel: lazy(async () => ({ default: (await import('../index/IndexTab.tsx')).IndexTab })),
  },
  console: {
    title: 'Console',
    tools: 'sh',
    Panel: lazy(async () => ({ default: (await import('../console/ConsoleTab.tsx')).ConsoleTab })),
  },
};
