import { formatDiagnostic, InputError } from '../core/diagnostic.ts';
import { cached } from '../core/lists.ts';
import type { Library } from './library.ts';
import { FileService } from './services/files.ts';
import { SearchService } from './services/search.ts';
import { SessionService } from './services/session.ts';

/** What the page can ask of the worker. Those that the first screen does not need are loaded on first use. */
const SERVICES = {
  session: async () => SessionService,
  files: async () => FileService,
  search: async () => SearchService,
  editing: async () => (await import('./services/editing.ts')).EditingService,
  lookup: async () => (await import('./services/lookup.ts')).LookupService,
  documents: async () => (await import('./services/documents.ts')).DocumentService,
  bibliography: async () => (await import('./services/bibliography.ts')).BibliographyService,
  folders: async () => (await import('./services/folders.ts')).FolderService,
  styles: async () => (await import('./services/styles.ts')).StyleService,
  inspect: async () => (await import('./services/inspect.ts')).InspectService,
  console: async () => (await import('./services/console.ts')).ConsoleService,
};

type ServiceName = keyof typeof SERVICES;
export type Services = { [Name in ServiceName]: InstanceType<Awaited<ReturnType<(typeof SERVICES)[Name]>>> };

/** Calls a method of a service. */
export type Dispatch = (service: string, method: string, ...args: unknown[]) => Promise<unknown>;

export function dispatcher(opening: Promise<Library>): Dispatch {
  const made = new Map<string, Promise<object>>();
  const make = async (name: ServiceName): Promise<object> => {
    const [Service, library] = await Promise.all([SERVICES[name](), opening]);
    return new Service(library);
  };
  return async (name, method, ...args) => {
    const service = await cached(made, name, () => make(name as ServiceName));
    try {
      return await Reflect.apply(Reflect.get(service, method), service, args);
    } catch (error) {
      // Only an error's name and message cross to the page.
      if (!(error instanceof InputError)) throw error;
      throw new Error(formatDiagnostic(error.diagnostic).replace('error: ', ''));
    }
  };
}
