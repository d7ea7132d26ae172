import { isIndex, splitListName } from './names.js';

export type Entry = readonly [name: string, value: FormDataEntryValue];

export type Encoding = 'urlencoded' | 'json' | 'multipart';

export type RequestBody = URLSearchParams | FormData | string;

type Branch = Map<string, Branch | string | string[]>;

/** The key of the row that a step such as the middle of `rows[][name]` means: a repeat starts a new row. */
export function implicitRow(rowCount: number, lastRowHasNextStep: boolean): string {
  return String(rowCount === 0 || lastRowHasNextStep ? rowCount : rowCount - 1);
}

function insert(root: Branch, name: string, value: string, isList: boolean): void {
  const { steps, bracketed } = splitListName(name);
  const last = steps.pop() ?? name;

  let branch = root;
  for (const [index, step] of steps.entries()) {
    const lastRow = branch.get(String(branch.size - 1));
    const key =
      step || implicitRow(branch.size, lastRow instanceof Map && lastRow.has(steps[index + 1] ?? last));
    // A branch replaces a text that stood under the same key.
    if (!(branch.get(key) instanceof Map)) branch.set(key, new Map());
    branch = branch.get(key) as Branch;
  }
  const earlier = branch.get(last);
  if (!bracketed && !isList) branch.set(last, value);
  else if (Array.isArray(earlier)) earlier.push(value);
  else branch.set(last, [value]);
}

/** Numbered rows become an array in document order, so a key such as a timestamp costs nothing. */
function toJson(_key: string, node: unknown): unknown {
  if (!(node instanceof Map)) return node;
  const branch = node as Branch;
  return branch.size && [...branch.keys()].every(isIndex) ? [...branch.values()] : Object.fromEntries(branch);
}

/** `listNames` are the names that hold several values without ending in `[]`. Elsewhere in JSON the last wins. */
export function encodeBody(
  entries: readonly Entry[],
  encoding: Encoding,
  listNames: ReadonlySet<string>,
): RequestBody {
  if (encoding === 'multipart') {
    const body = new FormData();
    for (const [name, value] of entries) body.append(name, value);
    return body;
  }
  const texts = entries.filter((entry): entry is [string, string] => typeof entry[1] === 'string');
  if (encoding === 'urlencoded') return new URLSearchParams(texts);

  const root: Branch = new Map();
  for (const [name, value] of texts) insert(root, name, value, listNames.has(name));
  return JSON.stringify(Object.fromEntries(root), toJson);
}
