import type { FormEvent } from '../engine/events.js';
import { IDLE, toDisplay } from '../engine/field/field-status.js';
import type { FieldElement, FormElement } from './attributes.js';
import { controlsIn, isEnabled, isNotHidden, mainControlOf, type Control } from './controls.js';
import { isRendered } from './visibility.js';
import { labelOf } from './labels.js';
import { EDITORS, isConcealed, widgetOf } from './widgets.js';

/** The field that each `<validated-input>` shows. */
export const fieldsByElement = new WeakMap<Element, Field>();

/**
 * The attribute of a `<validated-input>` that `auto` has inserted. It is `before` or `after` in the flow, and empty
 * once placed by measuring. It isn't drawn while it is `away`, with no place, or `deferred`.
 */
export const AUTO = 'data-validated-auto';

/** Whether a field's message is to be placed only when the field comes near the screen. */
export function isDeferred({ element }: Field): boolean {
  return element?.getAttribute(AUTO) === 'deferred';
}

/** The form whose engine holds a field's verdict. */
export interface FieldOwner {
  readonly host: FormElement;
  dispatch(event: FormEvent): void;
  releaseSoon(field: Field): void;
}

/** What draws a field's messages in its element. */
export interface FieldPresenter {
  /** The part `message`. */
  readonly box: HTMLElement | undefined;
  /** The light-DOM elements that hold the messages. */
  readonly nodes: readonly Element[];
  /** Whether the focus is on a link or a button in the message. */
  readonly hasFocus: boolean;
  /** Gives the ids of the texts that describe the controls. */
  draw(field: Field, controls: readonly Control[], muted: boolean): string[];
}

const IDLE_DISPLAY = toDisplay(IDLE, false);

/** The controls that share one verdict, and the element that shows it. This is the engine's `FieldId`. */
export class Field {
  /** A field that `auto` made has none until there is something to say. */
  element: FieldElement | undefined;
  readonly auto: boolean;
  /** The controls that it doesn't wrap, as its form's index last found them. */
  members: Control[] = [];
  /** The `<fieldset name>` whose errors it takes. It then has no controls. */
  group: HTMLFieldSetElement | undefined;
  /** The elements that have classes on its account. */
  classed: readonly Element[] = [];
  /** Measuring has found no room for its element, which therefore stands in the flow. */
  lacksRoom = false;
  /** The last control that it had when `auto` put its element into the DOM. */
  insertedFor: Control | undefined;
  owner: FieldOwner | undefined;
  presenter: FieldPresenter | undefined;
  /** The engine's last word on it. The page may be behind that during a press. */
  display = IDLE_DISPLAY;
  /** What it was last drawn with. */
  drawn: { controls: readonly Control[]; text: string } = { controls: [], text: '' };

  constructor(element?: FieldElement) {
    this.element = element;
    this.auto = !element;
  }

  /** Its element, unless that stands apart from the controls. */
  get wrapper(): FieldElement | undefined {
    return this.auto || this.element?.for ? undefined : this.element;
  }

  /** Disabled ones included. */
  get controls(): Control[] {
    const { wrapper } = this;
    return wrapper ? controlsIn(wrapper) : this.members;
  }

  /** An element that stands for it in the page: its own, or else a control. */
  get anchor(): HTMLElement {
    return this.element ?? this.group ?? mainControlOf(this.members) ?? document.body;
  }

  /** What the person operates: each control, or the widget that stands in for it. */
  get inputs(): Control[] {
    const { controls, wrapper, group } = this;
    if (group) return [group];
    const widgets = controls.flatMap((control) => widgetOf(control) ?? []);
    const isOwn = (control: Control): boolean =>
      !isConcealed(control) && !widgets.some(({ root }) => root.contains(control));
    const inputs = [...widgets.map(({ input }) => input), ...controls.filter(isOwn)];
    if (inputs.length) return inputs;
    // A picker may offer nothing but a button.
    const others = wrapper?.querySelectorAll<Control>(`button,a[href],[tabindex],${EDITORS}`) ?? [];
    const isInMessage = (each: Element): boolean => each.closest('[slot]')?.parentElement === wrapper;
    const other = [...others].find(
      (each) => !controls.includes(each) && !isInMessage(each) && isEnabled(each) && isRendered(each),
    );
    return other ? [other] : controls.filter(isNotHidden);
  }

  get label(): string {
    return this.element?.label ?? labelOf(this.group ? [this.group] : this.controls, this.wrapper);
  }
}
