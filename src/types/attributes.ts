// What a template may write on each tag. It is derived from the classes, so a new property is typed at once.
import type { LitElement } from 'lit';
import type { ValidatedEditable, ValidatedForm, ValidatedInput } from '../elements/index.js';

/** The classes take any text for these, and warn of a wrong one. A template is held to the right ones. */
interface Choices {
  method: 'post' | 'put' | 'patch' | 'get';
  encoding: 'urlencoded' | 'json' | 'multipart';
  protocol: 'precognition';
  reply: 'json' | 'html';
  credentials: RequestCredentials;
  whenUnavailable: 'submit' | 'block';
  whenInvalid: 'refuse' | 'block' | 'submit';
  whenPending: 'submit' | 'wait';
  placement: 'before' | 'after';
  showErrors: 'input' | 'blur';
  error: string | readonly string[];
}

type Method = (...args: never[]) => unknown;

/** The element's own properties that can be set. */
type Settable<Tag> = Exclude<
  { [Key in keyof Tag]: Tag[Key] extends Method ? never : Key }[keyof Tag],
  keyof LitElement | 'state' | 'messages' | 'issues' | undefined
> &
  string;

/** An attribute is text, so a number may be written as text, and a flag as the empty string. */
type Written<Value> = Value extends number ? Value | `${number}` : Value extends boolean ? Value | '' : Value;

type KebabCase<Name extends string> = Name extends `${infer First}${infer Rest}`
  ? `${First extends Lowercase<First> ? First : `-${Lowercase<First>}`}${KebabCase<Rest>}`
  : Name;

type AttributeOf<Key extends string> = Key extends 'readReply'
  ? never
  : Key extends 'regions'
    ? 'update'
    : KebabCase<Key>;

/** Each by the name of its attribute and of its property. */
export type Attributes<Tag> = {
  [Key in Settable<Tag> as Key | AttributeOf<Key>]?:
    (Key extends keyof Choices ? Choices[Key] : Written<Tag[Key]>) | null | undefined;
};

export interface Tags {
  'validated-form': ValidatedForm;
  'validated-input': ValidatedInput;
  'validated-editable': ValidatedEditable;
}

/** Our events by name. They all bubble, so any of the tags may listen. */
export type Events = Pick<
  GlobalEventHandlersEventMap,
  keyof GlobalEventHandlersEventMap & `validated-${string}`
>;
