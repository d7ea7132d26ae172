// zod drops promises: after a synchronous try, and whenever a second function fails while it waits for the first.
// Node ends the process over a rejection that was dropped. So each promise in a schema is marked as handled, which
// changes nothing for whoever awaits it.
import { isRecord } from '../../rules/value.js';

type Node = Record<string, unknown>;
type Method = (...args: unknown[]) => unknown;

/** One of the user's functions. */
export interface Hook {
  /** It has answered with a promise. */
  waits: boolean;
}

/** A schema that makes new ones without end is followed no further than this. */
const MAX_NODES = 10_000;

const hooks = new WeakMap<object, Hook>();
const guarded = new WeakSet<object>();

export function definitionOf(node: unknown): Node {
  const { _zod: internals, _def: older } = (node ?? {}) as { _zod?: { def: Node }; _def?: Node };
  return internals?.def ?? older ?? {};
}

function around(owner: Node, name: string, wrap: (call: () => unknown, args: unknown[]) => unknown): void {
  const original = owner[name] as Method;
  owner[name] = function (this: unknown, ...args: unknown[]): unknown {
    const result = wrap(() => original.apply(this, args), args);
    if (result instanceof Promise) result.catch(() => undefined);
    return result;
  };
}

function hookFor(owner: Node, name: string): Hook {
  const known = hooks.get(owner);
  if (known) return known;
  const hook = { waits: false };
  hooks.set(owner, hook);
  around(owner, name, (call) => {
    const result = call();
    hook.waits ||= result instanceof Promise;
    return result;
  });
  return hook;
}

/** A throw becomes a rejection, so that zod still waits for the other fields that it has begun. */
function guardNode(node: Node): void {
  if (guarded.has(node)) return;
  guarded.add(node);
  const internals = node._zod as Node | undefined;
  if (!internals && node._parse) around(node, '_parse', (call) => call());
  if (!internals?.run) return;
  around(internals, 'run', (call, [, context]) => {
    if (!(context as { async?: boolean }).async) return call();
    try {
      return call();
    } catch (error) {
      return Promise.reject(error as Error);
    }
  });
}

/** The functions of one node that may answer with a promise. */
function hooksOf(node: Node): Hook[] {
  const definition = definitionOf(node);
  const { effect } = definition;
  if (isRecord(effect)) return [hookFor(effect, effect.refinement ? 'refinement' : 'transform')];
  if (definition.check === 'custom') return [hookFor(node._zod as Node, 'check')];
  return typeof definition.transform === 'function' ? [hookFor(definition, 'transform')] : [];
}

function isZod(value: unknown): value is Node {
  return isRecord(value) && ('_zod' in value || '_def' in value);
}

function childrenOf(node: Node): Node[] {
  const definition = definitionOf(node);
  const { shape, getter } = definition;
  const inner = getter && ((node._zod as Node | undefined)?.innerType ?? resolveLazy(definition));
  const members = [...Object.values(definition), inner, typeof shape === 'function' && (shape as Method)()];
  return members.flatMap((member) => {
    if (isZod(member)) return [member];
    return Array.isArray(member) || isRecord(member) ? Object.values(member).filter(isZod) : [];
  });
}

/** zod 3 asks a lazy schema for a new one at each parse, which would be one that isn't guarded. */
function resolveLazy(definition: Node): unknown {
  const inner = (definition.getter as Method)();
  definition.getter = () => inner;
  return inner;
}

/** Guards a schema of zod 4, zod/mini or zod 3, and gives the user's functions in it. */
export function guardFunctions(schema: unknown): Hook[] {
  const nodes = new Set([schema as Node]);
  for (const node of nodes)
    if (nodes.size < MAX_NODES) for (const child of childrenOf(node)) nodes.add(child);
  const found = [...nodes].flatMap(hooksOf);
  if (found.length) nodes.forEach(guardNode);
  return found;
}
