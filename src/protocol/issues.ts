// What an issue is, and how to tell one from a tree of fields.
import { isRecord } from '../rules/value.js';
import type { Coded } from './codes.js';
import { ownPath, type Address } from './issue-path.js';
import type { Path } from './names.js';

/** One message of a reply, and what it is about. */
export interface Issue extends Address, Coded {
  message: string;
  /** The message as a whole sentence, for where it can't stand beside a field. */
  sentence?: string | undefined;
}

/** Tells whether a path names a control of the form. It settles whether `title` is a field or a heading. */
export type IsField = (path: Path) => boolean;

/** An object anywhere in a reply. */
export type ReplyNode = Record<string, unknown>;

/** Where an issue object keeps its text; the best first. */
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

export function textKeyOf(node: ReplyNode): string | undefined {
  // A code is the last resort, for an issue that names its field and has no sentence.
  const keys = node.field ? [...TEXT_KEYS, 'code'] : TEXT_KEYS;
  return keys.find((key) => typeof node[key] === 'string' && node[key] !== '');
}

/** Whether an object could be an issue: it has a text, or a path and messages beneath it. */
export function isIssue(node: ReplyNode): boolean {
  if (textKeyOf(node)) return true;
  const beneath = node.constraints ?? node.children ?? node.messages ?? node.errors;
  return Boolean(beneath) && ownPath(node) !== undefined;
}

/** Whether a value is a list with an issue that has a path. Given `isField`, the form must know that path. */
export function hasIssues(value: unknown, isField: IsField = () => true): boolean {
  if (!Array.isArray(value)) return false;
  const addresses = value.filter(isRecord).filter(isIssue).map(ownPath);
  return addresses.some((address) => address && isField(address.path));
}

/** A node of a tree that keeps messages and children apart: zod's `properties` and `items`, Symfony's `children`. */
export function isSplitTree(node: ReplyNode, isField: IsField, path: Path): boolean {
  const { errors, properties, items, children, ...others } = node;
  const hasOtherKeys = Object.keys(others).length > 0;
  const listsErrors = Array.isArray(errors);
  if (hasOtherKeys && !listsErrors) return false;
  if (isRecord(children)) return !Object.keys(children).some((key) => isField([...path, 'children', key]));

  if (hasOtherKeys || !listsErrors) return false;
  if (isRecord(properties) || Array.isArray(items)) return true;
  // What is left is a leaf, unless the form has a field that is named `errors`.
  return path.length > 0 && !isField([...path, 'errors']);
}
