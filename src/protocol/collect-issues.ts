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
  const collector = new IssueCollector(isField);
  collector.walk(root, { path: [] }, 0);
  return collector.issues;
}

class IssueCollector {
  readonly issues: Issue[] = [];
  readonly #isField: IsField;

  constructor(isField: IsField) {
    this.#isField = isField;
  }

  walk(given: unknown, at: Address & Coded, depth: number): void {
    if (depth > MAX_DEPTH) throw new RangeError('it is nested too deeply');
    const node = at.path.length ? given : unwrapJson(given);
    if (typeof node === 'string') this.#addMessage(node, at);
    else if (Array.isArray(node)) this.#walkList(node, at, depth + 1);
    else if (isRecord(node)) this.#walkObject(node, at, depth);
  }

  #addMessage(message: string, at: Address & Coded): void {
    if (message.trim()) this.issues.push({ ...at, message });
  }

  /** An item is a message, an issue, or else a row with its own fields. */
  #walkList(items: readonly unknown[], at: Address, depth: number): void {
    for (const [index, item] of items.entries()) {
      const row = [...at.path, String(index)];
      if (typeof item === 'string') this.walk(item, at, depth);
      else if (isRecord(item) && this.#readsAsIssue(item, row)) this.#readIssue(item, at, depth);
      else this.walk(item, { path: row }, depth);
    }
  }

  #walkObject(node: ReplyNode, at: Address, depth: number): void {
    if (isSplitTree(node, this.#isField, at.path)) return this.#walkSplitTree(node, at, depth + 1);
    if (this.#standsAlone(node, depth) && this.#readsAsIssue(node, at.path))
      return this.#readIssue(node, at, depth + 1);
    for (const [name, child] of Object.entries(node))
      this.walk(child, this.#addressOfMember(name, at.path), depth + 1);
  }

  #walkSplitTree(node: ReplyNode, at: Address, depth: number): void {
    this.walk(node.errors, at, depth);
    const children = node.properties ?? node.children ?? toList(node.items);
    for (const [name, child] of Object.entries(children))
      this.walk(child, { path: [...at.path, name] }, depth);
  }

  #addressOfMember(name: string, parent: Path): Address {
    const path = [...parent, ...parseKey(name)];
    if (ABOUT_PARENT.test(name) && !this.#isField(path)) return { path: parent };
    return parent.length ? { path } : { path, key: name };
  }

  #readIssue(node: ReplyNode, above: Address, depth: number): void {
    const at = addressOfIssue(node, above);
    const textKey = textKeyOf(node);
    if (textKey) return this.walk(node[textKey], { ...at, ...readCode(node) }, depth);
    this.walk(textsOf(node), at, depth);
    this.walk(node.children, { path: at.path }, depth);
  }

  /** Outside a list, an issue needs a text, and a key above it or a path of its own that the form knows. */
  #standsAlone(node: ReplyNode, depth: number): boolean {
    if (!textKeyOf(node)) return false;
    return depth > 0 || this.#isField(ownPath(node)?.path ?? []);
  }

  /** `{ name, description }` may be an issue, or two fields' errors. `treePath` is where its keys would then lead. */
  #readsAsIssue(node: ReplyNode, treePath: Path): boolean {
    if (!isIssue(node)) return false;
    const own = ownPath(node);
    const keysAreFields = Object.keys(node).every((name) => this.#isField([...treePath, name]));
    if (!own) return !keysAreFields && !holdsListsOfFields(node);
    return !keysAreFields || this.#leadsIntoField(own.path);
  }

  #leadsIntoField(path: Path): boolean {
    return path.some((_, end) => this.#isField(path.slice(0, end + 1)));
  }
}

/** Lists beside a text are other fields' messages, except for the lists that an issue is known to have. */
function holdsListsOfFields(node: ReplyNode): boolean {
  const isKnownIssue = textKeyOf(node) === 'message' || [node.codes, node.nestedErrors].some(Boolean);
  return !isKnownIssue && Object.values(node).some(Array.isArray);
}

/** Under a key, an issue's own path repeats that key. Only `property` continues its parent's. */
function addressOfIssue(node: ReplyNode, above: Address): Address {
  const own = ownPath(node);
  if (!own) return above.path.length ? above : { path: [] };
  if (!above.path.length) return own;
  if (node.property) return { ...above, path: [...above.path, ...own.path] };
  return node.keys ? { ...above, path: own.path } : above;
}

function textsOf({ constraints, messages, errors }: ReplyNode): unknown {
  return isRecord(constraints) ? Object.values(constraints) : (messages ?? errors);
}
