import { toggle } from '../collections/sets.js';
import type { FormElement } from '../dom/attributes.js';
import { boxOf, languageOf, rootOfHost, type Control } from '../dom/controls.js';
import { features, placementOf, type LayoutContext, type MeasuredLayout } from '../dom/features.js';
import type { Field } from '../dom/field.js';
import type { FieldId } from '../engine/page.js';
import { NO_FORM_ERRORS, type FieldDisplay, type FormDisplay, type FormState } from '../engine/results.js';
import { Announcer } from './announcer.js';
import { cleanCopies } from './field/control-marks.js';
import { createElements, drawField, hasNewText } from './field/draw-field.js';
import { hasError, showValidity } from './field/field-display.js';
import type { FormContent } from './form-level/form-boxes.js';
import { FormLevel } from './form-level/form-level.js';
import { retireRenderedErrors, type Retirement } from './hide-rendered.js';
import { insertInFlow } from './in-flow.js';
import { openModalIn } from './form-level/modal.js';
import {
  findUnreadable,
  hasRenderedMessage,
  noticeOfError,
  noticesOfField,
  type Notice,
} from './form-level/notices.js';
import { PointerGuard } from './pointer-guard.js';
import { pinIfBelowScreen } from './focus/readability.js';
import { notePageMoved } from './second-press.js';

/** What the view needs of the page and of the element. */
export interface ViewContext extends LayoutContext {
  /** In document order. */
  fields(): readonly Field[];
  /** Renders the element's shadow tree, at once. */
  show(content: FormContent): void;
}

/** Draws what the engine has decided, as soon as that would move nothing from under the pointer. */
export class FormView {
  readonly pointer = new PointerGuard(() => this.#drawIfWaiting());
  readonly announcer: Announcer;
  readonly formLevel: FormLevel;
  form = NO_FORM_ERRORS;
  /** A submit was refused, and some of its errors remain. */
  isSummarised = false;
  readonly #host: FormElement;
  readonly #context: ViewContext;
  #state: FormState = 'idle';
  #measuredLayout: MeasuredLayout | undefined;
  #connection: AbortSignal | undefined;
  /** What has yet to be drawn. `isWaiting` is set while the pointer holds that up. */
  #pending: { fields: Set<Field>; retirement?: Retirement; formLevel?: boolean; isWaiting?: boolean } = {
    fields: new Set(),
  };
  /** The fields that `auto` has given an element. */
  readonly #inserted = new Set<Field>();
  /** The fields that may have an error out of sight. */
  #outOfSight: readonly Field[] = [];
  /** Those whose message has a box in the page, but one that nobody can scroll to. */
  #unreadable = new Set<Field>();

  constructor(host: FormElement, context: ViewContext) {
    this.#host = host;
    this.#context = context;
    this.announcer = new Announcer(host);
    this.formLevel = new FormLevel(host, (content) => context.show(content));
  }

  get fields(): readonly Field[] {
    return this.#context.fields();
  }

  connect(signal: AbortSignal): void {
    this.pointer.listen(signal);
    this.#connection = signal;
    this.#measuredLayout?.connect(signal);
    this.#pending.formLevel = true;
    signal.addEventListener('abort', () => this.formLevel.leave());
  }

  /** What a script or a submit has asked for doesn't wait for a pointer that is only hovering. */
  showNow(): void {
    this.pointer.forgetAim();
    this.#drawIfWaiting();
  }

  render(state: FormState, form: FormDisplay, fields: readonly [FieldId, FieldDisplay][]): void {
    const pending = this.#pending;
    for (const [field, display] of fields as [Field, FieldDisplay][]) {
      field.display = display;
      pending.fields.add(field);
    }
    if (form.requested !== this.form.requested) this.#outOfSight = form.requested as Field[];
    pending.formLevel ||= form !== this.form;
    this.#state = state;
    this.form = form;
    this.#draw();
    // The drawing may wait for the pointer, but a script may ask for the validity at any time.
    if (this.#pending.isWaiting) for (const [field] of fields) showValidity(field as Field);
  }

  /** Puts back what the page may have wiped, and takes our marks off what it may have copied. */
  redraw(fields: Iterable<Field>, added: readonly Element[]): void {
    this.#context.unobserved(() => {
      added.forEach(cleanCopies);
      const inPage = [...(added.length ? this.#inserted : [])].filter(
        ({ group, controls }) => (group ?? controls[0])?.isConnected,
      );
      insertInFlow(inPage, rootOfHost(this.#host));
    });
    for (const field of fields)
      if (field.display.state !== 'idle' || field.element?.hasAttribute('state') === false)
        this.#pending.fields.add(field);
    this.#draw();
    this.#layout?.pageChanged(added);
  }

  /** It happens with the next drawing. Our own marks go with the server's, so that is of every field. */
  retireRenderedErrors(retirement: Retirement): void {
    this.#pending.retirement = retirement;
    for (const field of this.fields) this.#pending.fields.add(field);
  }

  /** Shows at form level those of these fields' errors that can't be read where they are. Gives the other fields. */
  ensureReadable(fields: readonly Field[], summarise: boolean): Field[] {
    this.#layout?.refresh();
    this.#unreadable = findUnreadable(fields.filter(hasRenderedMessage), openModalIn(this.#host));
    this.#outOfSight = [...new Set([...this.#outOfSight, ...this.#unreadable])];
    this.isSummarised = summarise;
    this.#pending.formLevel = true;
    this.#draw();
    notePageMoved();
    return fields.filter((field) => hasRenderedMessage(field) && !this.#unreadable.has(field));
  }

  /** The feature may be loaded after the core has started. */
  get #layout(): MeasuredLayout | undefined {
    if (!this.#measuredLayout && this.#connection) {
      this.#measuredLayout = features.createLayout?.(this.#host, this.#context);
      this.#measuredLayout?.connect(this.#connection);
    }
    return this.#measuredLayout;
  }

  /** Whether drawing now could move a control from under a finger, or from under a pointer that is about to press it. */
  #wouldMoveTarget(): boolean {
    const { down, aim } = this.pointer;
    if (down || !aim) return down;
    const { fields, retirement } = this.#pending;
    const moves = ({ inputs }: Field): boolean =>
      inputs.includes(aim as Control)
        ? placementOf(this.#host) === 'before'
        : inputs.some((input) => boxOf(input).top < boxOf(aim).bottom);
    return (
      retirement !== undefined ||
      [...fields].some((field) => field.auto && hasNewText(field, this.#host) && moves(field))
    );
  }

  #drawIfWaiting(): void {
    if (this.#pending.isWaiting) this.#draw();
  }

  #draw(): void {
    this.#pending.isWaiting = this.#wouldMoveTarget();
    if (this.#pending.isWaiting) return;
    const { formLevel } = this;
    const { retirement, formLevel: isOutdated } = this.#pending;
    const fields = [...this.#pending.fields];
    const earlier = formLevel.content;
    this.#pending = { fields: new Set() };

    this.#context.unobserved(() => {
      const takesOverSummary = retirement && retireRenderedErrors(this.#host, this.fields, retirement);
      if (takesOverSummary) this.isSummarised = true;
      const isReworded = this.#drawFields(fields);
      if (retirement) this.#layout?.refresh();

      const state = this.#state;
      if (isOutdated || retirement || (isReworded && (this.isSummarised || this.#outOfSight.length)))
        formLevel.show(this.#content(), takesOverSummary);
      else if (state !== earlier.state || !this.#host.hasAttribute('state'))
        formLevel.show({ ...earlier, state });
      // While a check runs, the last error may yet be replaced by another.
      this.isSummarised &&= state === 'pending' || state === 'held' || formLevel.content.summary.length > 0;
    });

    const notice = formLevel.content.notice === earlier.notice ? undefined : formLevel.pressNotice;
    if (notice && this.form.asksAgain) pinIfBelowScreen(notice.element, []);
    this.announcer.report(fields, notice?.text);
  }

  /** Tells whether any has a new text. */
  #drawFields(fields: readonly Field[]): boolean {
    const host = this.#host;
    const speaking = createElements(fields, host);
    insertInFlow(speaking, rootOfHost(host));
    this.#layout?.insert(speaking);
    const reworded = new Set(fields.filter((field) => hasNewText(field, host)));
    for (const field of fields) {
      drawField(field, host);
      toggle(this.#inserted, field, field.auto && field.element);
    }
    if (reworded.size) notePageMoved();
    this.#layout?.update(fields, reworded);
    return reworded.size > 0;
  }

  #content(): FormContent {
    const host = this.#host;
    const { errors, blocked, offersOverride, asksAgain } = this.form;
    this.#outOfSight = this.#outOfSight.filter(
      (field) => hasError(field) && (this.#unreadable.has(field) || !hasRenderedMessage(field)),
    );
    const outOfSight = new Set(this.#outOfSight);
    const notices = [
      ...errors.map((error) => noticeOfError(host, error)),
      ...this.#outOfSight.flatMap((field) => noticesOfField(field)),
    ];
    const besideField = (field: Field): Notice[] =>
      hasError(field) && !outOfSight.has(field) ? noticesOfField(field, field) : [];
    const summary = this.isSummarised ? [...notices, ...this.fields.flatMap(besideField)] : [];
    const offer = offersOverride ? 'submit-anyway' : undefined;
    const notice = asksAgain ? 'submit-again' : offer;
    const modal = notices.length || summary.length || blocked || notice ? openModalIn(host) : undefined;
    return {
      state: this.#state,
      language: languageOf(host),
      errors: notices,
      summary,
      blocked,
      notice,
      modal,
    };
  }
}
