import { isRecord, toList } from '../rules/value.js';
import { parseName, type Path } from './names.js';

/** One message of a reply, and what it is about. */
export interface Issue {
  path: Path;
  /** The key as the server spelled it, if it was one piece of text. */
  key?: string | undefined;
  message: string;
  /** The message as a whole sentence, for where it can't stand beside a field. */
  sentence?: string | undefined;
}

/** Tells whether a path names a control of the form. It settles whether `title` is a field or a heading. */
export type IsField = (path: Path) => boolean;

type Node = Record<string, unknown>;

/** Where an issue object keeps its text, and its path; the best first. */
const TEXT_KEYS = [
  'message',
  'msg',
  'defaultMessage',
  'errorMessage',
  'detail',
  'reason',
  'description',
  'title',
  'error',
];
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

/** Keys whose messages are about their parent, not about a field of that name. */
export const ABOUT_PARENT =
  /^(|\$|null|base|root|_errors?|_form|_schema|__all__|__root__|non_?(field|form)_?errors|(form|global)_?errors)$/i;

/** A string that holds a JSON object or array, parsed. Anything else as it is. */
export function unwrapJson(value: unknown): unknown {
  try {
    return typeof value === 'string' && /^\s*[[{]/.test(value) ? JSON.parse(value) : value;
  } catch {
    return value;
  }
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

function parseKey(key: string): string[] {
  if (/^(\/|#(\/|$))/.test(key)) return parsePointer(key);
  return parseName(key.replace(/^\$(?=[.[])/, '')).filter(Boolean);
}

/** The path that an issue object gives for itself, if any. */
export function ownPath(node: Node): Omit<Issue, 'message'> | undefined {
  const { source, params } = node;
  const pointer = isRecord(source) && (source.pointer ?? source.parameter ?? '');
  if (typeof pointer === 'string') {
    // JSON:API points into its document, not into the form.
    return {
      path: parseKey(pointer.replace(/^\/data(\/(attributes|relationships))?(?=\/|$)/, '')),
    };
  }
  const name = PATH_KEYS.find((key) => typeof node[key] === 'string' || Array.isArray(node[key]));
  const given = name && node[name];
  if (typeof given === 'string') {
    if (name === 'name' && /(Error|Exception)$/.test(given)) return undefined;
    const missing = isRecord(params) ? params.missingProperty : undefined;
    return typeof missing === 'string'
      ? { path: [...parseKey(given), missing] }
      : { path: parseKey(given), key: given };
  }
  if (!Array.isArray(given)) return undefined;

  const path = given
    .map((step: unknown) => (isRecord(step) ? step.key : step))
    .map((step) => (typeof step === 'string' || typeof step === 'number' ? String(step) : '?'));
  // `keys` and `params` list whole paths for one joined message; `loc` starts with the part of the request.
  if (name === 'keys' || name === 'params') return { path: path.length === 1 ? parseKey(path.join()) : [] };
  return { path: name === 'loc' && /^(body|query|form|path)$/.test(path[0] ?? '') ? path.slice(1) : path };
}

function textKeyOf(node: Node): string | undefined {
  // A code is the last resort, for an issue that names its field and has no sentence.
  return [...TEXT_KEYS, ...(node.field ? ['code'] : [])].find(
    (key) => typeof node[key] === 'string' && node[key],
  );
}

/** Whether an object could be an issue: it has a text, or a path and messages beneath it. */
export function isIssue(node: Node): boolean {
  return Boolean(
    textKeyOf(node) ?? (ownPath(node) && (node.constraints ?? node.children ?? node.messages ?? node.errors)),
  );
}

/** A node of a tree that keeps messages and children apart: zod's `properties` and `items`, Symfony's `children`. */
export function isSplitTree(node: Node, isField: IsField, path: Path): boolean {
  const { errors, properties, items, children, ...others } = node;
  const bare = Object.keys(others).length === 0;
  if (isRecord(children) && (bare || Array.isArray(errors)))
    return Object.keys(children).every((key) => !isField([...path, 'children', key]));
  return (
    bare &&
    Array.isArray(errors) &&
    (isRecord(properties) || Array.isArray(items) || (path.length > 0 && !isField([...path, 'errors'])))
  );
}

/**
 * Gathers the messages under `root`. Backends use two ideas, mixed freely: a tree whose keys spell the path,
 * and a list of issue objects that each carry their own.
 */
export function collectIssues(root: unknown, isField: IsField): Issue[] {
  const issues: Issue[] = [];

  /** Reads `node` as an issue object if it is one. `treePath` is where its keys would lead otherwise. */
  function readIssue(
    node: Node,
    path: Path,
    treePath: Path,
    key: string | undefined,
    depth: number,
  ): boolean {
    if (!isIssue(node)) return false;
    const textKey = textKeyOf(node);
    const own = ownPath(node);
    const keysAreFields = Object.keys(node).every((name) => isField([...treePath, name]));
    if (keysAreFields && !own?.path.some((_, end) => isField(own.path.slice(0, end + 1)))) return false;
    if (
      !own &&
      textKey !== 'message' &&
      Object.values(node).some(Array.isArray) &&
      !node.codes &&
      !node.nestedErrors
    )
      return false;

    // Under a key, an issue's own path repeats that key. Only `property` continues its parent's.
    const full = !own
      ? path
      : node.property
        ? [...path, ...own.path]
        : path.length && !node.keys
          ? path
          : own.path;
    const spelled = path.length ? key : own?.key;
    if (textKey) {
      walk(node[textKey], full, spelled, depth);
    } else {
      const texts = isRecord(node.constraints)
        ? Object.values(node.constraints)
        : (node.messages ?? node.errors);
      walk(texts, full, spelled, depth);
      walk(node.children, full, undefined, depth);
    }
    return true;
  }

  /** Outside a list, an issue needs a text, and a key above it or a path of its own that the form knows. */
  function standsAlone(node: Node, depth: number): boolean {
    return textKeyOf(node) !== undefined && (depth > 0 || isField(ownPath(node)?.path ?? []));
  }

  function walk(given: unknown, path: Path, key: string | undefined, depth: number): void {
    if (depth > 64) throw new RangeError('it is nested too deeply');
    const node = path.length ? given : unwrapJson(given);
    if (typeof node === 'string') {
      if (node.trim()) issues.push({ path, key, message: node });
    } else if (Array.isArray(node)) {
      node.forEach((item: unknown, index) => {
        const row = [...path, String(index)];
        if (typeof item === 'string') walk(item, path, key, depth + 1);
        else if (!isRecord(item) || !readIssue(item, path, row, key, depth + 1))
          walk(item, row, undefined, depth + 1);
      });
    } else if (!isRecord(node)) {
      return;
    } else if (isSplitTree(node, isField, path)) {
      walk(node.errors, path, key, depth + 1);
      const children = Object.entries(node.properties ?? node.children ?? toList(node.items));
      for (const [name, child] of children) walk(child, [...path, name], undefined, depth + 1);
    } else if (!standsAlone(node, depth) || !readIssue(node, path, path, key, depth + 1)) {
      for (const [name, child] of Object.entries(node)) {
        const inner = [...path, ...parseKey(name)];
        const aboutParent = ABOUT_PARENT.test(name) && !isField(inner);
        walk(child, aboutParent ? path : inner, path.length || aboutParent ? undefined : name, depth + 1);
      }
    }
  }

  walk(root, [], undefined, 0);
  return issues;
}
