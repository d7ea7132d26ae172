import type { FormError, Page } from '../page.js';
import { NO_FORM_ERRORS, type FormDisplay } from '../results.js';

/** The errors that fit no field. */
export class FormErrors {
  /** Replaced at each change, never changed in place. */
  display = NO_FORM_ERRORS;
  /** Whether a reply may add errors, as it may only after a submit or `validate()`. */
  accepting = false;

  get any(): boolean {
    return this.display.errors.length > 0;
  }

  /** Says what the next press will do. */
  setNotices(offersOverride: boolean, asksAgain: boolean): void {
    const { display } = this;
    if (offersOverride !== display.offersOverride || asksAgain !== display.asksAgain)
      this.update({ offersOverride, asksAgain });
  }

  /** Takes the form-level errors of a new reply. */
  setServerErrors(found: readonly FormError[]): void {
    const shown = this.display.errors;
    const native = shown.filter((error) => error.native);
    const stands = ({ native, message, label, control }: FormError): boolean =>
      native ??
      found.some((other) => other.message === message && other.label === label && other.control === control);
    const errors = this.accepting ? mergeErrors(native, found) : shown.filter(stands);
    if (shown.length || errors.length || this.display.blocked) this.update({ errors, blocked: false });
    this.accepting &&= found.length > 0;
  }

  clearFixedErrors(page: Page): void {
    const shown = this.display.errors;
    const errors = shown.filter(
      ({ native, control }) => !native || (control && page.breaksConstraint(control)),
    );
    if (errors.length < shown.length) this.update({ errors });
  }

  clear(): void {
    this.display = NO_FORM_ERRORS;
    this.accepting = false;
  }

  update(change: Partial<FormDisplay>): void {
    this.display = { ...this.display, ...change };
  }
}

/** A control that breaks a native constraint needs no second error from the server. */
export function mergeErrors(native: readonly FormError[], server: readonly FormError[]): FormError[] {
  return [...native, ...server.filter(({ control }) => !native.some((error) => error.control === control))];
}
