// An error's code and params, by which a page can tell one error from another and word it anew.
import type { Params } from '../rules/rule.js';
import { isRecord } from '../rules/value.js';

/** What a message may have beside its text. */
export interface Coded {
  code?: string | undefined;
  params?: Params | undefined;
}

/** A reply's `codes`: by submitted name, and then by message. */
export type CodeMap = Record<string, Record<string, Coded>>;

/** Where libraries repeat what was submitted. */
const SUBMITTED = /^(value|originalValue|input|received|actual|data)$/;

/** The members of a schema's issue that say what it is, and so are no params. */
const OWN_MEMBER = /^(code|type|kind|message|path|params|problem|description)$/;

/** The code and params of an issue object, under whichever names its library uses. */
export function readCode(issue: Record<string, unknown>): Coded {
  const { code, keyword, rule, type, params, ctx, context, meta, path } = issue;
  // express-validator's `type` says only that the issue is about a field.
  const given = [code, keyword, rule, type === 'field' ? undefined : type].find(isCode);
  const inner = [params, ctx, context, meta].find(isRecord) ?? {};
  // zod, valibot and arktype have their params among the issue's own members.
  const own = Array.isArray(path) ? Object.entries(issue).filter(([name]) => !OWN_MEMBER.test(name)) : [];
  const entries = [...own, ...Object.entries(inner)].filter(
    ([name, value]) => !SUBMITTED.test(name) && isPlain(value),
  );
  return {
    ...(given !== undefined && { code: String(given) }),
    ...(entries.length > 0 && { params: Object.fromEntries(entries) }),
  };
}

function isCode(value: unknown): value is string | number {
  return typeof value === 'number' || (typeof value === 'string' && /^\S+$/.test(value));
}

/** Whether a value can be shown as text. */
function isPlain(value: unknown): boolean {
  return [value].flat().every((item) => /^(string|number|boolean|bigint)$/.test(typeof item));
}
