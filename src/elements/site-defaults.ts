// `<meta name="validated-form" content='{"invalid-class": "is-invalid"}'>` gives defaults for every form's attributes.
import type { PropertyDeclaration } from 'lit';
import { warn } from '../dom/warn.js';
import { unwrapJson } from '../protocol/issues.js';
import { isRecord } from '../rules/value.js';

type Declarations = ReadonlyMap<PropertyKey, PropertyDeclaration>;

export function attributeNameOf(property: PropertyKey, { attribute }: PropertyDeclaration): string | false {
  return typeof attribute === 'string' ? attribute : attribute !== false && String(property).toLowerCase();
}

/** The page's defaults, by the names of the properties that `declarations` has for them. */
export function readSiteDefaults(declarations: Declarations): Record<PropertyKey, unknown> {
  const defaults: Record<PropertyKey, unknown> = {};
  // A server that renders the element has no document.
  const meta = (globalThis as { document?: Document }).document?.querySelector<HTMLMetaElement>(
    'meta[name=validated-form]',
  );
  if (!meta) return defaults;
  const given = unwrapJson(meta.content);
  if (!isRecord(given)) {
    warn(
      meta,
      'name="validated-form" needs a JSON object as its content, such as {"invalid-class": "is-invalid"}.',
    );
    return defaults;
  }

  const unused = new Set(Object.keys(given));
  for (const [property, declaration] of declarations) {
    const name = attributeNameOf(property, declaration);
    const raw = name ? given[name] : undefined;
    const value = isRecord(raw) && String(name).endsWith('-class') ? JSON.stringify(raw) : raw;
    const isFlag = declaration.type === Boolean;
    const fits = typeof value === 'string' || typeof value === (isFlag ? 'boolean' : 'number');
    if (!name || !fits) continue;
    unused.delete(name);
    if (isFlag) defaults[property] = value;
    else defaults[property] = declaration.type === Number ? Number(value) : String(value);
  }
  if (unused.size) {
    const names = [...unused].map((name) => `"${name}"`).join(', ');
    warn(
      meta,
      `name="validated-form" ignores ${names}. Each name must be an attribute of <validated-form>, with a text, a number or for a flag true as its value.`,
    );
  }
  return defaults;
}
