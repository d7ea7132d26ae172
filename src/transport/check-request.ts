// Where a check goes, and what it carries.
import { isCsrfField } from '../dom/csrf-tokens.js';
import type { Snapshot } from '../engine/page.js';
import { encodeBody } from '../protocol/request-body.js';
import { isSameOrigin, type Outgoing } from './send.js';

export type Target = Pick<Snapshot, 'settings' | 'action'> & { method?: string };

export function pathOf({ origin, pathname }: URL): string {
  return origin + pathname.replace(/\/$/, '');
}

export function sharesActionPath({ settings: { endpoint, precognition }, action }: Target): boolean {
  const path = (url: string): unknown =>
    URL.canParse(url, document.baseURI) && pathOf(new URL(url, document.baseURI));
  return !precognition && action !== undefined && path(endpoint) === path(action);
}

export function outgoingFor(
  { settings, method, entries, allEntries, listNames }: Snapshot,
  url: URL,
): Outgoing {
  const { models, precognition, encoding, credentials, requestTimeout: timeout } = settings;
  const inUrl = method === 'get';
  const safe = inUrl || !isSameOrigin(url) ? entries.filter(([name]) => !isCsrfField(name)) : entries;
  if (models.length && !precognition) url.searchParams.set('model', models.join(' '));
  if (inUrl)
    url.search = new URLSearchParams([...url.searchParams, ...(safe as [string, string][])]).toString();

  const body = inUrl ? null : encodeBody(safe, encoding, listNames);
  return {
    url,
    method,
    body,
    headers: {
      ...(precognition && { Precognition: 'true' }),
      ...(settings.readsHtml && { Accept: 'text/html' }),
    },
    entries: allEntries,
    toAction: precognition && !settings.endpoint,
    credentials,
    timeout,
  };
}
