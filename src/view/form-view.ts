import { type FormElement } from '../dom/attributes.js';
import { boxOf, focusedNear, languageOf, rootOfHost, type Control } from '../dom/controls.js';
import { features, placementOf, type LayoutContext, type MeasuredLayout } from '../dom/features.js';
import type { Field } from '../dom/field.js';
import type { FieldId } from '../engine/page.js';
import {
  NO_FORM_ERRORS,
  type FieldDisplay,
  type FormDisplay,
  type FormState,
  type ValidationResult,
} from '../engine/results.js';
import { toggle } from '../protocol/maps.js';
import { phrase } from '../rules/wording.js';
import { cleanCopies } from './field/control-marks.js';
import { createElements, drawField, hasNewText } from './field/draw-field.js';
import { displayOf, displays, hasError, showValidity } from './field/field-display.js';
import { takeResults } from './field/report-results.js';
import { focusOn, revealErrors, showBubble } from './focus.js';
import type { FormBoxes, FormContent } from './form-boxes.js';
import { retireRenderedErrors, type Retirement } from './hide-rendered.js';
import { insertInFlow } from './in-flow.js';
import { openModalIn } from './modal.js';
import { notePageMoved } from './second-press.js';
import { PointerGuard } from './pointer-guard.js';
import { pinIfBelowScreen, scrollTo } from './readability.js';
import { takesKeys } from './speech.js';
import {
  findUnreadable,
  firstError,
  hasRenderedMessage,
  noticeOfError,
  noticesOfField,
  spokenError,
  type Notice,
} from './notices.js';

/** After this long the person may be about to type, so the focus isn't moved again. */
const REACTION_MS = 1000;

/** The part of the drawing that happens in the element's shadow root. */
export interface FormTemplate {
  readonly boxes: FormBoxes;
  /** Without `content`, that stays as it is. */
  draw(state: FormState, content?: FormContent): void;
}

/** What the view needs to know of the page. */
export interface ViewContext extends LayoutContext {
  /** In document order. */
  fields(): readonly Field[];
}

/** Brings the page up to date with the engine: messages first, then announcements and events. */
export class FormView {
  readonly #pointer = new PointerGuard(() => {
    if (this.#waiting) this.#flush();
  });
  #measuredLayout: MeasuredLayout | undefined;
  #connection: AbortSignal | undefined;
  /** The fields that `auto` has given an element. */
  readonly #inserted = new Set<Field>();
  /** The drawing is waiting for the pointer. */
  #waiting = false;
  readonly #host: FormElement;
  readonly #template: FormTemplate;
  readonly #context: ViewContext;
  readonly #dirty = new Set<Field>();
  /** The errors that came with the page are to be hidden. */
  #retirement: Retirement | undefined;
  #state: FormState = 'idle';
  #form = NO_FORM_ERRORS;
  /** What stands at form level has to be drawn again. */
  #contentChanged = false;
  /** A submit was refused, and some of its errors remain. */
  #summarised = false;
  /** The fields that may have an error out of sight. */
  #outOfSight: readonly Field[] = [];
  /** Those whose message has a box in the page, but one that nobody can scroll to. */
  #unreadable = new Set<Field>();
  /** The controls that have had their `invalid` event in the last refusal. */
  #revealed = new WeakSet<Control>();
  /** Where that refusal has put the focus, and when. */
  #refusal:
    { target: Field | Control | undefined; focused: Element | null | undefined; time: number } | undefined;

  constructor(host: FormElement, template: FormTemplate, context: ViewContext) {
    this.#host = host;
    this.#template = template;
    this.#context = context;
  }

  connect(signal: AbortSignal): void {
    this.#pointer.listen(signal);
    this.#connection = signal;
    this.#measuredLayout?.connect(signal);
  }

  /** What a script or a submit has asked for doesn't wait for a pointer that is only hovering. */
  showNow(): void {
    this.#pointer.forgetAim();
    if (this.#waiting) this.#flush();
  }

  render(state: FormState, form: FormDisplay, fields: readonly [FieldId, FieldDisplay][]): void {
    for (const [field, display] of fields as [Field, FieldDisplay][]) {
      displays.set(field, display);
      this.#dirty.add(field);
    }
    if (form.requested !== this.#form.requested) this.#outOfSight = form.requested as Field[];
    this.#contentChanged ||= form !== this.#form;
    this.#state = state;
    this.#form = form;
    this.#flush();
    // The drawing may wait for the pointer, but a script may ask for the validity at any time.
    if (this.#waiting) for (const [field] of fields) showValidity(field as Field);
  }

  /** Puts back what the page may have wiped, and takes our marks off what it may have copied. */
  redraw(fields: Iterable<Field>, added: readonly Element[]): void {
    this.#context.unobserved(() => {
      added.forEach(cleanCopies);
      const inPage = [...(added.length ? this.#inserted : [])].filter(
        ({ controls }) => controls[0]?.isConnected,
      );
      insertInFlow(inPage, rootOfHost(this.#host));
    });
    for (const field of fields)
      if (displayOf(field).state !== 'idle' || field.element?.hasAttribute('state') === false)
        this.#dirty.add(field);
    this.#flush();
    this.#layout?.pageChanged(added);
  }

  /** Takes the person to the errors. If the focus was there already or has to stay, says the first one instead. */
  focusErrors(summarise: boolean, keepsFocus: boolean): void {
    this.#pointer.forget();
    this.#flush();
    this.#revealed = new WeakSet();
    const target = this.#showErrors(summarise && !this.#form.blocked);
    if (keepsFocus) return this.announce(this.#firstError());
    this.#goTo(target);
    this.#refusal = { target, focused: focusedNear(this.#host), time: performance.now() };
  }

  /** The server's errors have come after the refusal. They too must be seen, and one may now be the first. */
  followRefusal(): void {
    if (this.#pointer.down) return;
    this.showNow();
    const target = this.#showErrors(this.#summarised);
    const refusal = this.#refusal;
    if (!refusal || target === refusal.target || focusedNear(this.#host) !== refusal.focused) return;
    if (performance.now() - refusal.time < REACTION_MS) this.#goTo(target);
  }

  /** The feature may be loaded after the core has started. */
  get #layout(): MeasuredLayout | undefined {
    if (!this.#measuredLayout && this.#connection) {
      this.#measuredLayout = features.createLayout?.(this.#host, this.#context);
      this.#measuredLayout?.connect(this.#connection);
    }
    return this.#measuredLayout;
  }

  /** Shows each error beside its field, or else at form level. Gives the first, if it is to have the focus. */
  #showErrors(summarise: boolean): Field | Control | undefined {
    const { errors } = this.#form;
    const shown = this.#context.fields().filter(hasError);
    const known = shown.filter((field) => displayOf(field).hasKnownError);
    // An error whose value has changed since may be fixed already, so it comes last.
    const fields = known.length || errors.length ? known : shown;
    revealErrors(fields, errors, this.#revealed);
    this.#layout?.refresh();
    this.#unreadable = findUnreadable(fields.filter(hasRenderedMessage), openModalIn(this.#host));
    this.#outOfSight = [...new Set([...this.#outOfSight, ...this.#unreadable])];
    this.#summarised = summarise;
    this.#contentChanged = true;
    this.#flush();
    notePageMoved();

    const readable = fields.filter((field) => hasRenderedMessage(field) && !this.#unreadable.has(field));
    return this.#summarised ? undefined : firstError(readable, errors);
  }

  /** It happens with the next drawing. Our own marks go with the server's, so that is of every field. */
  retireRenderedErrors(retirement: Retirement): void {
    this.#retirement = retirement;
    for (const field of this.#context.fields()) this.#dirty.add(field);
  }

  announce(text: string): void {
    this.#template.boxes.announce(text);
  }

  /** Says how many errors there are, and only the focused field's, since its description waits for a blur. */
  announceCount({ fields, form }: ValidationResult): void {
    const count = Object.values(fields).flat().length + form.length;
    if (!count) return;
    const focused = this.#context.fields().filter((field) => hasError(field) && field.inputs.some(takesKeys));
    const summary = phrase(languageOf(this.#host), 'summary', { count });
    this.announce([summary, ...focused.map(spokenError)].join('\n'));
  }

  #firstError(): string {
    const field = this.#context.fields().find(hasError);
    return field ? spokenError(field) : (this.#form.errors[0]?.message ?? '');
  }

  /** With no target, goes to the boxes at form level. */
  #goTo(target: Field | Control | undefined): void {
    const { boxes } = this.#template;
    const notice = boxes.pressNotice;
    const lines: string[] = [];
    // First, so that it stays on the screen if both fit.
    if (notice) scrollTo(notice.element);
    let targets: (Element | undefined)[] = [];
    if (target instanceof Element) {
      focusOn(target);
      showBubble(target);
      targets = [target];
    } else if (target) {
      const moved = focusOn(target);
      // Only a move of the focus would have the error read.
      if (!moved) lines.push(spokenError(target));
      targets = [...target.inputs, target.element];
    } else {
      boxes.focusFirst();
    }
    if (notice) {
      pinIfBelowScreen(
        notice.element,
        targets.filter((each) => each !== undefined),
      );
      lines.push(notice.text);
    }
    if (lines.length) this.announce(lines.join('\n'));
  }

  /** Whether drawing now could move a control from under a finger, or from under a pointer that is about to press it. */
  #wouldMoveTarget(): boolean {
    const { down, aim } = this.#pointer;
    if (down || !aim) return down;
    const moves = ({ inputs }: Field): boolean =>
      inputs.includes(aim as Control)
        ? placementOf(this.#host) === 'before'
        : inputs.some((input) => boxOf(input).top < boxOf(aim).bottom);
    return (
      this.#retirement !== undefined ||
      [...this.#dirty].some((field) => field.auto && hasNewText(field, this.#host) && moves(field))
    );
  }

  #flush(): void {
    this.#waiting = this.#wouldMoveTarget();
    if (this.#waiting) return;
    const host = this.#host;
    const { boxes } = this.#template;
    const earlierNotice = boxes.pressNotice?.element;
    const fields = [...this.#dirty];
    const retirement = this.#retirement;
    this.#dirty.clear();
    this.#retirement = undefined;

    this.#context.unobserved(() => {
      if (retirement) retireRenderedErrors(host, this.#context.fields(), retirement);
      const speaking = createElements(fields, host);
      insertInFlow(speaking, rootOfHost(host));
      this.#layout?.insert(speaking);
      const reworded = new Set(fields.filter((field) => hasNewText(field, host)));
      for (const field of fields) {
        drawField(field, host);
        toggle(this.#inserted, field, field.auto && field.element);
      }
      if (reworded.size) {
        notePageMoved();
        this.#contentChanged ||= this.#summarised || this.#outOfSight.length > 0;
      }
      this.#layout?.update(fields, reworded);
      if (retirement) this.#layout?.refresh();

      const content = this.#contentChanged ? this.#content() : undefined;
      this.#contentChanged = false;
      this.#template.draw(this.#state, content);
      // While a check runs, the last error may yet be replaced by another.
      this.#summarised &&=
        this.#state === 'pending' || this.#state === 'held' || boxes.content.summary.length > 0;
    });

    const { events, announcement } = takeResults(fields);
    const notice = boxes.pressNotice;
    const offer = notice?.element === earlierNotice ? undefined : notice?.text;
    if (notice && offer && this.#form.asksAgain) pinIfBelowScreen(notice.element, []);
    if (announcement || offer) this.announce([announcement, offer].filter(Boolean).join('\n'));
    for (const [{ anchor }, event] of events) anchor.dispatchEvent(event);
  }

  #content(): FormContent {
    const { errors, blocked, offersOverride, asksAgain } = this.#form;
    this.#outOfSight = this.#outOfSight.filter(
      (field) => hasError(field) && (this.#unreadable.has(field) || !hasRenderedMessage(field)),
    );
    const outOfSight = new Set(this.#outOfSight);
    const notices = [
      ...errors.map((error) => noticeOfError(this.#host, error)),
      ...this.#outOfSight.flatMap((field) => noticesOfField(field)),
    ];
    const besideField = (field: Field): Notice[] =>
      hasError(field) && !outOfSight.has(field) ? noticesOfField(field, field) : [];
    const summary = this.#summarised ? [...notices, ...this.#context.fields().flatMap(besideField)] : [];
    const hasBoxes = [notices.length, summary.length, blocked, offersOverride, asksAgain].some(Boolean);
    const modal = hasBoxes ? openModalIn(this.#host) : undefined;
    return { errors: notices, summary, blocked, offersOverride, asksAgain, modal };
  }
}
