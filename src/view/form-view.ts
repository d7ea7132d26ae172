import { placementOf, type FormElement } from '../dom/attributes.js';
import { languageOf, type Control } from '../dom/controls.js';
import { features, type LayoutContext, type MeasuredLayout } from '../dom/features.js';
import type { Field } from '../dom/field.js';
import type { FieldId } from '../engine/page.js';
import {
  NO_FORM_ERRORS,
  type FieldDisplay,
  type FormDisplay,
  type FormState,
  type ValidationResult,
} from '../engine/results.js';
import { phrase } from '../rules/wording.js';
import { cleanCopies } from './field/control-marks.js';
import { createElements, drawField, hasNewText } from './field/draw-field.js';
import { displayOf, displays, hasError, showValidity } from './field/field-display.js';
import { takeResults } from './field/report-results.js';
import { focusOn } from './focus.js';
import type { FormBoxes, FormContent } from './form-boxes.js';
import { hideRenderedErrors } from './hide-rendered.js';
import { FlowLayout } from './in-flow.js';
import { openModalIn } from './modal.js';
import { notePageMoved } from './second-press.js';
import { PointerGuard } from './pointer-guard.js';
import { revealErrors, showBubble } from './reveal.js';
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

function isAbove({ inputs }: Field, target: Element): boolean {
  const { bottom } = target.getBoundingClientRect();
  return inputs.some((input) => input.getBoundingClientRect().top < bottom);
}

/** Gives the lines that have to be said, because no move of the focus will have them read. */
function focusTarget(target: Field | Control): string[] {
  const moved = focusOn(target);
  if (!(target instanceof Element)) return moved ? [] : [spokenError(target)];
  showBubble(target);
  return [];
}

function elementsOf(target: Field | Control): Element[] {
  if (target instanceof Element) return [target];
  return [...target.inputs, target.element].filter((element) => element !== undefined);
}

/** Brings the page up to date with the engine: messages first, then announcements and events. */
export class FormView {
  readonly #pointer = new PointerGuard(() => {
    if (this.#waiting) this.#flush();
  });
  #measuredLayout: MeasuredLayout | undefined;
  #connection: AbortSignal | undefined;
  readonly #flow = new FlowLayout();
  /** The drawing is waiting for the pointer. */
  #waiting = false;
  readonly #host: FormElement;
  readonly #template: FormTemplate;
  readonly #context: ViewContext;
  readonly #dirty = new Set<Field>();
  /** The element whose rendered errors are to be hidden. */
  #renderedIn: Element | undefined;
  #state: FormState = 'idle';
  #form = NO_FORM_ERRORS;
  /** What stands at form level has to be drawn again. */
  #contentChanged = false;
  /** A submit was refused, and some of its errors remain. */
  #summarised = false;
  /** The fields that may have an error out of sight. */
  #unseen: readonly Field[] = [];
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
    if (form.requested !== this.#form.requested) this.#unseen = form.requested as Field[];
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
      if (added.length) this.#flow.follow(this.#context.root());
    });
    for (const field of fields)
      if (displayOf(field).state !== 'idle' || field.element?.hasAttribute('state') === false)
        this.#dirty.add(field);
    this.#flush();
    this.#layout?.pageChanged(added);
  }

  /** Takes the person to the errors. If the focus was there already, says the first one instead. */
  focusErrors(summarise: boolean): void {
    this.#pointer.forget();
    this.#flush();
    this.#revealed = new WeakSet();
    const target = this.#showErrors(summarise && !this.#form.blocked);
    this.#goTo(target);
    this.#refusal = { target, focused: this.#focused, time: performance.now() };
  }

  /** The server's errors have come after the refusal. They too must be seen, and one may now be the first. */
  followRefusal(): void {
    if (this.#pointer.down) return;
    this.showNow();
    const target = this.#showErrors(this.#summarised);
    const refusal = this.#refusal;
    if (!refusal || target === refusal.target || this.#focused !== refusal.focused) return;
    if (performance.now() - refusal.time < REACTION_MS) this.#goTo(target);
  }

  /** The feature may be loaded after the core has started. */
  get #layout(): MeasuredLayout | undefined {
    if (!this.#measuredLayout && this.#connection) {
      this.#measuredLayout = features.createLayout?.(this.#context);
      this.#measuredLayout?.connect(this.#connection);
    }
    return this.#measuredLayout;
  }

  get #focused(): Element | null | undefined {
    return (this.#host.getRootNode() as Partial<Document>).activeElement;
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
    this.#unseen = [...new Set([...this.#unseen, ...this.#unreadable])];
    this.#summarised = summarise;
    this.#contentChanged = true;
    this.#flush();
    notePageMoved();

    const readable = fields.filter((field) => hasRenderedMessage(field) && !this.#unreadable.has(field));
    return this.#summarised ? undefined : firstError(readable, errors);
  }

  /** It happens with the next drawing. Our own marks go with the server's, so that is of every field. */
  hideRenderedErrors(root: Element): void {
    this.#renderedIn = root;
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

  /** With no target, goes to the boxes at form level. */
  #goTo(target: Field | Control | undefined): void {
    const { boxes } = this.#template;
    const notice = boxes.pressNotice;
    // First, so that it stays on the screen if both fit.
    if (notice) scrollTo(notice.element);
    const lines = target ? focusTarget(target) : [];
    if (!target) boxes.focusFirst();
    if (notice) {
      pinIfBelowScreen(notice.element, target ? elementsOf(target) : []);
      lines.push(notice.text);
    }
    if (lines.length) this.announce(lines.join('\n'));
  }

  /** Whether drawing now could move a control from under a finger, or from under a pointer that is about to press it. */
  #wouldMoveTarget(): boolean {
    const { down, aim } = this.#pointer;
    if (down) return true;
    if (!aim) return false;
    if (this.#renderedIn) return true;
    const moves = (field: Field): boolean =>
      field.inputs.includes(aim as Control) ? placementOf(this.#host) === 'before' : isAbove(field, aim);
    return [...this.#dirty].some((field) => field.auto && hasNewText(field, this.#host) && moves(field));
  }

  #flush(): void {
    this.#waiting = this.#wouldMoveTarget();
    if (this.#waiting) return;
    const earlierNotice = this.#template.boxes.pressNotice?.element;
    const fields = [...this.#dirty];
    this.#dirty.clear();
    this.#context.unobserved(() => {
      this.#drawFields(fields);
      this.#drawBoxes();
    });
    this.#tell(fields, earlierNotice);
  }

  #drawFields(fields: readonly Field[]): void {
    const renderedIn = this.#renderedIn;
    this.#renderedIn = undefined;
    if (renderedIn) hideRenderedErrors(this.#host, renderedIn);
    const speaking = createElements(fields, this.#host);
    this.#flow.insert(speaking, this.#context.root());
    this.#layout?.insert(speaking);
    const reworded = new Set(fields.filter((field) => hasNewText(field, this.#host)));
    for (const field of fields) drawField(field, this.#host);
    const listsFields = this.#summarised || this.#unseen.length > 0;
    if (listsFields && reworded.size) this.#contentChanged = true;
    if (reworded.size) notePageMoved();
    this.#layout?.update(fields, reworded);
    if (renderedIn) this.#layout?.refresh();
  }

  #drawBoxes(): void {
    const content = this.#contentChanged ? this.#content() : undefined;
    this.#contentChanged = false;
    this.#template.draw(this.#state, content);
    // While a check runs, the last error may yet be replaced by another.
    const isSettled = this.#state !== 'pending' && this.#state !== 'held';
    if (isSettled && !this.#template.boxes.content.summary.length) this.#summarised = false;
  }

  /** Announces what has changed, and fires the fields' events. */
  #tell(fields: readonly Field[], earlierNotice: Element | undefined): void {
    const { boxes } = this.#template;
    const { events, announcement } = takeResults(fields);
    const notice = boxes.pressNotice;
    const offer = notice?.element === earlierNotice ? undefined : notice?.text;
    if (notice && offer && this.#form.asksAgain) pinIfBelowScreen(notice.element, []);
    if (announcement || offer) this.announce([announcement, offer].filter(Boolean).join('\n'));
    for (const [{ anchor }, event] of events) anchor.dispatchEvent(event);
  }

  #content(): FormContent {
    const { errors, blocked, offersOverride, asksAgain } = this.#form;
    this.#unseen = this.#unseen.filter(
      (field) => hasError(field) && (this.#unreadable.has(field) || !hasRenderedMessage(field)),
    );
    const unseen = new Set(this.#unseen);
    const notices = [
      ...errors.map((error) => noticeOfError(this.#host, error)),
      ...this.#unseen.flatMap((field) => noticesOfField(field)),
    ];
    const besideField = (field: Field): Notice[] =>
      hasError(field) && !unseen.has(field) ? noticesOfField(field, field) : [];
    const summary = this.#summarised ? [...notices, ...this.#context.fields().flatMap(besideField)] : [];
    const hasBoxes = [notices.length, summary.length, blocked, offersOverride, asksAgain].some(Boolean);
    const modal = hasBoxes ? openModalIn(this.#host) : undefined;
    return { errors: notices, summary, blocked, offersOverride, asksAgain, modal };
  }
}
