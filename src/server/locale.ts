import '../rules/locales/de.js';
import '../rules/locales/es.js';
import '../rules/locales/fr.js';
import '../rules/locales/ja.js';
import '../rules/locales/pt-BR.js';
import { matchLanguages } from '../rules/messages.js';

/** The best language on hand for an `Accept-Language` header, or for a single tag. */
export function negotiateLocale(accepted: string | null | undefined): string {
  if (!accepted) return 'en';
  const wanted = accepted
    .split(',', 20)
    .map((item) => ({
      tag: item.split(';')[0]?.trim() ?? '',
      weight: Number(/;\s*q=([\d.]+)/i.exec(item)?.[1] ?? 1),
    }))
    .filter(({ weight }) => weight > 0)
    .sort((a, b) => b.weight - a.weight);
  return wanted.find(({ tag }) => matchLanguages(tag).length)?.tag ?? 'en';
}
