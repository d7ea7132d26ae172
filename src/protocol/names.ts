/** The steps from the top of a form, or of a reply, down to one value. */
export type Path = readonly string[];

/**
 * Splits `a[b][0]`, `a.b.0` and `a[0]b` alike. An empty pair of brackets gives an empty step. Dots between
 * brackets are part of the step.
 */
export function parseName(name: string): string[] {
  if (!/[[.]/.test(name)) return [name];
  const steps = Array.from(name.matchAll(/\[([^[\]]*)\]|[^.[\]]+/g), ([whole, inner]) => inner ?? whole);
  return steps.length ? steps : [name];
}

/** A name's steps less its final `[]`, and whether it had one. */
export function splitListName(name: string): { steps: string[]; bracketed: boolean } {
  const steps = parseName(name);
  const bracketed = steps.length > 1 && steps.at(-1) === '';
  if (bracketed) steps.pop();
  return { steps, bracketed };
}

export function isIndex(step: string | undefined): boolean {
  return /^\d+$/.test(step ?? '');
}

/** A space-separated attribute as a list. */
export function words(text: string | null | undefined): string[] {
  return text?.match(/\S+/g) ?? [];
}

/** A name without its `[]` or its Rails date part, such as `(1i)`. */
export function baseName(name: string): string {
  return name.replace(/\(\d[if]?\)(?=\]?$)|\[\]$/, '');
}

/** The last step of a name: `title` for `movie[title]`. */
export function attributeOf(name: string): string {
  return parseName(baseName(name)).at(-1) ?? name;
}

/** Whether a list such as `exclude` has a name, whole or by its last step. */
export function isListed(name: string, names: readonly string[]): boolean {
  if (!names.length) return false;
  return names.includes(name) || names.includes(attributeOf(name));
}

/** `user[password_confirmation]` for `user[password]`. */
export function confirmationName(name: string): string {
  return name.replace(/\]?$/, '_confirmation$&');
}

/** The other way round, if the name is that of a confirmation. */
export function confirmedName(name: string): string | undefined {
  const confirmed = name.replace(/_confirmation(?=\]?$)/, '');
  return confirmed === name ? undefined : confirmed;
}

/** The name of a box that removes its row: Rails's `_destroy` or Django's `DELETE`. The group is the row's part. */
export const REMOVAL_MARK = /^(.*[[.-])(_destroy\]?|DELETE)$/;

/** Whether a row's `_destroy` value marks it. */
export function marksDestroyed(value: unknown): boolean {
  return /^(1|t|true|on|yes)$/i.test(String(value));
}

/** Line breaks as a native submit sends them. */
export function withCrlf(text: string): string {
  return text.includes('\n') || text.includes('\r') ? text.replace(/\r\n?|\n/g, '\r\n') : text;
}

/** The first steps of these names that may be a model's, as `order` is in `order[total]`. */
export function prefixesOf(names: readonly { name: string }[]): string[] {
  const steps = names.map(({ name }) => parseName(name));
  return [...new Set(steps.flatMap(([first = '', second]) => (second && !isIndex(second) ? first : [])))];
}
