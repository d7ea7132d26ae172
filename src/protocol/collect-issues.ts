// Backends use two ideas, mixed freely: a tree whose keys spell the path, and a list of issue objects that each
// carry their own.
import { isRecord, toList } from '../rules/value.js';
import { readCode, type Coded } from './codes.js';
import { ownPath, parseKey, type Address } from './issue-path.js';
import {
  ABOUT_PARENT,
  isIssue,
  isSplitTree,
  textKeyOf,
  unwrapJson,
  type IsField,
  type Issue,
  type ReplyNode,
} from './issues.js';
import type { Path } from './names.js';

const MAX_DEPTH = 64;

/** Gathers the messages under `root`. */
export function collectIssues(root: unknown, isField: IsField): Issue[] {
  const issues: Issue[] = [];

  function walk(given: unknown, at: Address & Coded, depth: number): void {
    if (depth > MAX_DEPTH) throw new RangeError('it is nested too deeply');
    const { path } = at;
    const node = path.length ? given : unwrapJson(given);
    if (typeof node === 'string') {
      if (node.trim()) issues.push({ ...at, message: node });
    } else if (Array.isArray(node)) {
      // An item is a message, an issue, or else a row with its own fields.
      for (const [index, item] of node.entries()) {
        const row = [...path, String(index)];
        if (isRecord(item) && readsAsIssue(item, row, isField)) readIssue(item, at, depth + 1);
        else walk(item, typeof item === 'string' ? at : { path: row }, depth + 1);
      }
    } else if (isRecord(node)) {
      walkObject(node, at, depth);
    }
  }

  function walkObject(node: ReplyNode, at: Address, depth: number): void {
    const { path } = at;
    if (isSplitTree(node, isField, path)) {
      walk(node.errors, at, depth + 1);
      for (const [name, child] of Object.entries(node.properties ?? node.children ?? toList(node.items)))
        walk(child, { path: [...path, name] }, depth + 1);
      return;
    }
    // Outside a list, an issue needs a text, and a key above it or a path of its own that the form knows.
    const standsAlone = textKeyOf(node) && (depth > 0 || isField(ownPath(node)?.path ?? []));
    if (standsAlone && readsAsIssue(node, path, isField)) return readIssue(node, at, depth + 1);
    for (const [name, child] of Object.entries(node)) {
      const inner = [...path, ...parseKey(name)];
      const isAboutParent = ABOUT_PARENT.test(name) && !isField(inner);
      walk(child, isAboutParent ? { path } : { path: inner, ...(!path.length && { key: name }) }, depth + 1);
    }
  }

  function readIssue(node: ReplyNode, above: Address, depth: number): void {
    const own = ownPath(node);
    // Under a key, an issue's own path repeats that key. Only `property` continues its parent's.
    let at = above.path.length ? above : (own ?? { path: [] });
    if (own && above.path.length && (node.property || node.keys))
      at = { ...above, path: node.property ? [...above.path, ...own.path] : own.path };

    const textKey = textKeyOf(node);
    if (textKey) return walk(node[textKey], { ...at, ...readCode(node) }, depth);
    walk(
      isRecord(node.constraints) ? Object.values(node.constraints) : (node.messages ?? node.errors),
      at,
      depth,
    );
    walk(node.children, { path: at.path }, depth);
  }

  walk(root, { path: [] }, 0);
  return issues;
}

/** `{ name, description }` may be an issue, or two fields' errors. `treePath` is where its keys would then lead. */
function readsAsIssue(node: ReplyNode, treePath: Path, isField: IsField): boolean {
  if (!isIssue(node)) return false;
  const own = ownPath(node)?.path;
  const keysAreFields = Object.keys(node).every((name) => isField([...treePath, name]));
  if (own) return !keysAreFields || own.some((_, end) => isField(own.slice(0, end + 1)));
  // Lists beside a text are other fields' messages, except for the lists that an issue is known to have.
  const isKnownIssue = textKeyOf(node) === 'message' || Boolean(node.codes || node.nestedErrors);
  return !keysAreFields && (isKnownIssue || !Object.values(node).some(Array.isArray));
}
