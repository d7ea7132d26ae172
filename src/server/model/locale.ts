import '../../rules/locales/ar.js';
import '../../rules/locales/de.js';
import '../../rules/locales/es.js';
import '../../rules/locales/fr.js';
import '../../rules/locales/it.js';
import '../../rules/locales/ja.js';
import '../../rules/locales/ko.js';
import '../../rules/locales/nl.js';
import '../../rules/locales/pl.js';
import '../../rules/locales/pt-BR.js';
import '../../rules/locales/ru.js';
import '../../rules/locales/sv.js';
import '../../rules/locales/tr.js';
import '../../rules/locales/zh-CN.js';
import '../../rules/locales/zh-TW.js';
import { matchLanguages } from '../../rules/messages.js';

/** A language that the app names is taken as it is. A whole `Accept-Language` header is negotiated. */
export function readLocale(given: string | null | undefined): string {
  try {
    return Intl.getCanonicalLocales(given?.replace('_', '-') ?? 'en')[0] ?? 'en';
  } catch {
    return negotiateLocale(given);
  }
}

/** The best language on hand for an `Accept-Language` header. */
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
  return wanted.flatMap(({ tag }) => matchLanguages(tag))[0] ?? 'en';
}
