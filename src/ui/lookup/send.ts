/** The one place from which the page asks another host for anything. */

import type { Reply, Request, Send, Service } from '../../core/lookup/services.ts';

/** In milliseconds. */
const TIME_LIMIT = 15_000;

/** For each service, what settles when it may be asked again. */
const turns = new Map<Service, Promise<unknown>>();

async function fetchReply(url: string, stop: AbortSignal): Promise<Reply> {
  if (stop.aborted) return 'stopped';
  const asking = new AbortController();
  const abort = (): void => asking.abort();
  const timer = setTimeout(abort, TIME_LIMIT);
  stop.addEventListener('abort', abort);
  try {
    // With no header of ours, since Crossref allows none.
    const response = await fetch(url, {
      signal: asking.signal,
      credentials: 'omit',
      referrerPolicy: 'no-referrer',
    });
    return { status: response.status, body: await response.text() };
  } catch {
    if (asking.signal.aborted) return stop.aborted ? 'stopped' : 'slow';
    return navigator.onLine ? 'unreachable' : 'offline';
  } finally {
    clearTimeout(timer);
    stop.removeEventListener('abort', abort);
  }
}

function inTurn({ service, url, rest }: Request, stop: AbortSignal): Promise<Reply> {
  const reply = Promise.resolve(turns.get(service)).then(() => fetchReply(url, stop));
  turns.set(
    service,
    reply.then(() => new Promise((resolve) => setTimeout(resolve, rest))),
  );
  return reply;
}

/**
 * Sends the requests of one press of the button, one at a time to each service and within its limit. A service that
 * refuses or does not answer is not asked again: the rest of its requests get the same reply.
 */
export function sender(stop: AbortSignal): Send {
  const failures = new Map<Service, Reply>();
  return async (request) => {
    const reply = failures.get(request.service) ?? (await inTurn(request, stop));
    if (typeof reply === 'string' || [403, 429, 503].includes(reply.status))
      failures.set(request.service, reply);
    return reply;
  };
}
