import { ROWS_HEADER } from '../../protocol/wire.js';
import type { Exchange } from './exchange.js';
import { Refusal } from '../model/refusal.js';

export function readOrigins(origins: readonly string[] = []): ReadonlySet<string> {
  return new Set(
    origins.map((origin) => {
      const normal = URL.canParse(origin) ? new URL(origin).origin : 'null';
      if (normal === 'null')
        throw new TypeError(`origins: "${origin}" is not an origin such as https://app.example`);
      return normal;
    }),
  );
}

function isSameOrigin(exchange: Exchange<unknown>, origin: string | undefined): boolean {
  // The browser's own word holds behind any proxy, but it gives it only to HTTPS and localhost.
  const site = exchange.header('sec-fetch-site');
  if (site) return site === 'same-origin' || site === 'none';
  if (origin === undefined) return true;
  if (!URL.canParse(origin)) return false;

  const { host, protocol } = new URL(origin);
  const forwarded = /host="?([^";,]+)/i.exec(exchange.header('forwarded') ?? '')?.[1];
  const hosts = [exchange.header('host'), exchange.header('x-forwarded-host')?.split(',')[0], forwarded];
  const defaultPort = protocol === 'https:' ? ':443' : ':80';
  return hosts.some((each) => [host, host + defaultPort].includes(each?.trim().toLowerCase() ?? ''));
}

/** The CORS headers that a listed origin needs; none for our own. Refuses any other. */
export function admitOrigin(
  exchange: Exchange<unknown>,
  origins: ReadonlySet<string>,
): Record<string, string> | undefined {
  const origin = exchange.header('origin');
  if (origin !== undefined && origins.has(origin)) {
    return {
      'access-control-allow-origin': origin,
      'access-control-allow-credentials': 'true',
      'access-control-expose-headers': `retry-after, ${ROWS_HEADER}`,
      vary: 'Origin',
    };
  }
  if (isSameOrigin(exchange, origin)) return undefined;
  throw new Refusal(403, 'The request comes from another origin, which is not listed in "origins".');
}
