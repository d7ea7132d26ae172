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
  const pointer = pointerOf(node.source);
  if (typeof pointer === 'string') return { path: parseKey(pointer.replace(JSON_API_ROOT, '')) };

  for (const name of PATH_KEYS) {
    const given = node[name];
    if (typeof given === 'string') return addressOfText(name, given, node.params);
    if (Array.isArray(given)) return { path: pathOfSteps(name, given.map(stepOf)) };
  }
  return undefined;
}

/** Reads a JSON Pointer, a JSONPath or a control's name. */
export function parseKey(key: string): string[] {
  if (/^(\/|#(\/|$))/.test(key)) return parsePointer(key);
  return parseName(key.replace(/^\$(?=[.[])/, '')).filter(Boolean);
}

function pointerOf(source: unknown): unknown {
  if (!isRecord(source)) return undefined;
  return source.pointer ?? source.parameter ?? '';
}

function addressOfText(name: string, text: string, params: unknown): Address | undefined {
  const isNameOfClass = name === 'name' && /(Error|Exception)$/.test(text);
  if (isNameOfClass) return undefined;
  const path = parseKey(text);
  // Ajv reports a missing property on the object that lacks it.
  const missing = isRecord(params) && params.missingProperty;
  return typeof missing === 'string' ? { path: [...path, missing] } : { path, key: text };
}

function stepOf(given: unknown): string {
  const step = isRecord(given) ? given.key : given;
  return ['string', 'number'].includes(typeof step) ? String(step) : '?';
}

function pathOfSteps(name: string, steps: string[]): Path {
  const [first = '', ...rest] = steps;
  // These two list whole paths, for one joined message.
  if (['keys', 'params'].includes(name)) return steps.length === 1 ? parseKey(first) : [];
  return name === 'loc' && PART_OF_REQUEST.test(first) ? rest : steps;
}

function parsePointer(pointer: string): string[] {
  let text = pointer;
  try {
    if (text.startsWith('#')) text = decodeURIComponent(text);
  } catch {
    // A stray percent sign is then part of the name.
  }
  return text
    .split('/')
    .slice(1)
    .map((step) => step.replaceAll('~1', '/').replaceAll('~0', '~'));
}
