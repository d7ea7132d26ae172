// Where an issue object says that it belongs. Each backend has its own word for that, and its own spelling.
import { isRecord } from '../rules/value.js';
import { parseName, type Path } from './names.js';

/** What a message is about. */
export interface Address {
  path: Path;
  /** The key as the server spelled it, if it was one piece of text. */
  key?: string | undefined;
}

/** Where an issue object keeps its path; the best first. */
const PATH_KEYS = [
  'loc',
  'instancePath',
  'propertyPath',
  'pointer',
  'path',
  'field',
  'property',
  'propertyName',
  'param',
  'attribute',
  'keys',
  'params',
  'name',
];

/** JSON:API points into its document, not into the form. */
const JSON_API_ROOT = /^\/data(\/(attributes|relationships))?(?=\/|$)/;

/** pydantic's `loc` starts with one of these. */
const PART_OF_REQUEST = /^(body|query|form|path)$/;

/** The path that an issue object gives for itself, if any. */
export function ownPath(node: Record<string, unknown>): Address | undefined {
  const { source, params } = node;
  const pointer = isRecord(source) && (source.pointer ?? source.parameter ?? '');
  if (typeof pointer === 'string') return { path: parseKey(pointer.replace(JSON_API_ROOT, '')) };

  const name = PATH_KEYS.find((key) => typeof node[key] === 'string' || Array.isArray(node[key]));
  if (!name) return undefined;
  const given = node[name] as string | unknown[];
  if (typeof given === 'string') {
    const isNameOfClass = name === 'name' && /(Error|Exception)$/.test(given);
    if (isNameOfClass) return undefined;
    const path = parseKey(given);
    // Ajv reports a missing property on the object that lacks it.
    const missing = isRecord(params) && params.missingProperty;
    return typeof missing === 'string' ? { path: [...path, missing] } : { path, key: given };
  }

  const steps = given
    .map((step) => (isRecord(step) ? step.key : step))
    .map((step) => (typeof step === 'string' || typeof step === 'number' ? String(step) : '?'));
  const [first = '', ...rest] = steps;
  // These two list whole paths, for one joined message.
  if (name === 'keys' || name === 'params') return { path: rest.length ? [] : parseKey(first) };
  return { path: name === 'loc' && PART_OF_REQUEST.test(first) ? rest : steps };
}

/** Reads a JSON Pointer, a JSONPath or a control's name. */
export function parseKey(key: string): string[] {
  if (!/^(\/|#(\/|$))/.test(key)) return parseName(key.replace(/^\$(?=[.[])/, '')).filter(Boolean);
  let pointer = key;
  try {
    if (key.startsWith('#')) pointer = decodeURIComponent(key);
  } catch {
    // A stray percent sign is then part of the name.
  }
  return pointer
    .split('/')
    .slice(1)
    .map((step) => step.replaceAll('~1', '/').replaceAll('~0', '~'));
}
