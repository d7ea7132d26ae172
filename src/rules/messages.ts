import { englishErrors, englishPhrases } from './english.js';
import type { Catalogue, Template } from './extensions.js';
import { registry } from './registry.js';
import type { Subject } from './rule.js';
import { isRecord } from './value.js';

/** A template, and the language whose plural rules it follows. */
export interface Found {
  template: Template;
  locale: string;
}

/** A language and one of its catalogues. Our own English has none here, as it depends on what is looked up. */
type Layer = [tag: string, catalogue: Catalogue | undefined];

const SCOPES = ['activerecord', 'activemodel'];
const chains = new Map<string, { version: number; chain: Layer[] }>();

function layersOf(locale: string): Catalogue[] {
  const tag = locale.replaceAll('_', '-').toLowerCase();
  if (!registry.catalogues.has(tag)) registry.catalogues.set(tag, []);
  registry.version++;
  return registry.catalogues.get(tag) ?? [];
}

/**
 * Adds translations; later ones outrank earlier ones, key by key. Takes a language and its catalogue, or
 * catalogues under their languages, as a Rails locale file has them.
 */
export function setMessages(locale: string, catalogue: Catalogue): void;
export function setMessages(catalogues: Readonly<Record<string, Catalogue>>): void;
export function setMessages(first: string | Catalogue, catalogue?: Catalogue): void {
  const given = typeof first === 'string' ? { [first]: catalogue?.[first] ?? catalogue } : first;
  for (const [locale, messages] of Object.entries(given)) {
    if (!isRecord(messages))
      throw new TypeError(`setMessages: the catalogue for "${locale}" must be an object`);
    layersOf(locale).unshift(messages);
  }
}

/** Registers a catalogue of ours beneath whatever the app has set. */
export function shipMessages(locale: string, catalogue: Catalogue): Record<string, Catalogue> {
  layersOf(locale).push(catalogue);
  return { [locale]: catalogue };
}

/** The languages on hand that can serve a tag, the best first: `pt-PT`, then `pt`, then `pt-BR`. */
export function matchLanguages(locale: string): string[] {
  const wanted = locale.replaceAll('_', '-').toLowerCase();
  const [language = ''] = wanted.split('-');
  const known = ['en', ...registry.catalogues.keys()];
  const regional = known.filter((tag) => tag.startsWith(`${language}-`));
  const related = [language, ...regional].filter((tag) => known.includes(tag));
  // `zh-Hant` and `zh-HK` are written as `zh-TW` is, and not as `zh-CN`.
  const inSameScript = related.length > 1 ? related.filter((tag) => scriptOf(tag) === scriptOf(wanted)) : [];
  return [...new Set([wanted, ...inSameScript, ...related])].filter((tag) => known.includes(tag));
}

function scriptOf(tag: string): string | undefined {
  try {
    return new Intl.Locale(tag).maximize().script;
  } catch {
    return undefined;
  }
}

function chainFor(locale: string): Layer[] {
  const cached = chains.get(locale);
  if (cached?.version === registry.version) return cached.chain;
  const chain = [...new Set([...matchLanguages(locale), 'en'])].flatMap((tag) =>
    [...(registry.catalogues.get(tag) ?? []), ...(tag === 'en' ? [undefined] : [])].map(
      (catalogue): Layer => [tag, catalogue],
    ),
  );
  // An app may pass on whatever tag a visitor sent.
  if (chains.size > 100) chains.clear();
  chains.set(locale, { version: registry.version, chain });
  return chain;
}

/** Tries every path in one language before it falls back to the next. */
export function lookUp(
  locale: string,
  paths: readonly (readonly string[])[],
  english: Catalogue = englishPhrases,
): Found | undefined {
  let best: Found | undefined;
  let rank = paths.length;
  for (const [tag, catalogue = english] of chainFor(locale)) {
    if (best && tag !== best.locale) break;
    for (let index = 0; index < rank; index++) {
      let node: unknown = catalogue;
      for (const key of paths[index] ?? []) {
        node = isRecord(node) ? node[key] : undefined;
        if (node === undefined) break;
      }
      if (typeof node === 'string' || (isRecord(node) && typeof node.other === 'string')) {
        best = { template: node as Template, locale: tag };
        rank = index;
      }
    }
  }
  return best;
}

/** An error's template, in Rails's order: by model and attribute, by model, by attribute, in general. */
export function findMessage(type: string, subject: Subject): Found | undefined {
  const { locale } = subject;
  // Our own English has general messages only.
  if (chainFor(locale).length === 1) return lookUp(locale, [['errors', 'messages', type]], englishErrors);
  const { model = '', attribute = '' } = subject;
  const paths: string[][] = [];
  for (const scope of SCOPES) {
    paths.push(
      [scope, 'errors', 'models', model, 'attributes', attribute, type],
      [scope, 'errors', 'models', model, type],
    );
  }
  for (const scope of SCOPES) paths.push([scope, 'errors', 'messages', type]);
  paths.push(['errors', 'attributes', attribute, type], ['errors', 'messages', type]);
  return lookUp(locale, paths, englishErrors);
}

/** `release_date`, `releaseDate` and `author_id` as words. */
export function humanize(key: string): string {
  const words = key
    .replace(/_id$/, '')
    .replace(/([a-z])([A-Z])/g, '$1 $2')
    .replace(/[\s_-]+/g, ' ')
    .trim()
    .toLowerCase();
  return words.charAt(0).toUpperCase() + words.slice(1);
}

/** An attribute's translated name, or else its key as words. */
export function attributeName(locale: string, model: string | undefined, attribute: string): string {
  const paths = [
    ...SCOPES.map((scope) => [scope, 'attributes', model ?? '', attribute]),
    ['attributes', attribute],
  ];
  const template = lookUp(locale, paths)?.template;
  return typeof template === 'string' ? template : humanize(attribute);
}

export function modelName(locale: string, model = ''): string {
  const template = lookUp(
    locale,
    SCOPES.map((scope) => [scope, 'models', model]),
  )?.template;
  return (typeof template === 'object' ? template.one : template) ?? humanize(model);
}
