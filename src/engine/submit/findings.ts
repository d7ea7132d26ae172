// What stands against a form at its submit. Finding that out shows nothing, and sends no check.
import type { Submit } from '../events.js';
import { findingsOf } from '../field/field-status.js';
import type { FormValidator } from '../form/form-validator.js';
import type { Reply } from '../form/request-channel.js';
import type { FieldId, Page } from '../page.js';
import type { Known } from './decide.js';

export interface Findings extends Pick<Known, 'hasLocalError' | 'checkErrors' | 'verdict'> {
  /** The server's reply on these very entries. */
  reply?: Reply | undefined;
  /** That reply settles what the server thinks of this submit. */
  isAnswered?: boolean;
}

export function findingsAt(submit: Submit, form: FormValidator, page: Page): Findings {
  const { validation, button, hasWaited } = submit;
  if (validation !== 'full') {
    const hasLocalError = validation === 'native' && breaksConstraint(page);
    return { hasLocalError, checkErrors: 'none', verdict: 'missing' };
  }

  const { channel, fieldValidator } = form;
  // A submit that has waited takes the reply to its own check, whatever a script has added to the entries since.
  const reply = hasWaited ? ifOnEveryField(channel.lastReply, page) : channel.replyOn(page, button?.entry);
  const rules = fieldValidator.rules.peek(page);
  if (rules.has('error') || page.controlErrors(undefined).length)
    return { hasLocalError: true, checkErrors: 'none', verdict: 'missing', reply };

  const isAnswered = !page.settings.remote || (!channel.isBusy && answers(reply, submit));
  // Where no check can ever be sent, trying again would get the person nowhere.
  const hasFailed = rules.has('failed') || reply?.failure === 'temporary';
  const unlessFailed = isAnswered && !rules.has('unanswered') ? 'given' : 'missing';
  return {
    hasLocalError: false,
    checkErrors: rules.has('asyncError') ? 'certain' : serverErrors(reply, submit, form, page),
    verdict: hasFailed ? 'failed' : unlessFailed,
    reply,
    isAnswered,
  };
}

/** Whether the errors that stand against a submit refuse it only once. */
export function areErrorsDoubtful(submit: Submit, form: FormValidator, page: Page): boolean {
  const hasRuleError = [...form.fields.active.values()].some(
    (status) => findingsOf(status).local.errors.length,
  );
  const reply = form.channel.replyOn(page, submit.button?.entry);
  if (hasRuleError || (page.settings.blocks && reply?.failure === 'temporary')) return false;
  return serverErrors(reply, submit, form, page) === 'doubtful';
}

/** The page may have disabled a field while the submit waited, and a later check gone without it. */
function ifOnEveryField(reply: Reply | undefined, page: Page): Reply | undefined {
  const wasSeen = (field: FieldId): boolean =>
    reply?.snapshot.signatures.get(field) === page.read(field).signature;
  return page.fields.every(wasSeen) ? reply : undefined;
}

/** Errors that were found without the button may not hold with it. */
function answers(reply: Reply | undefined, { button }: Submit): boolean {
  if (!reply?.verdict || reply.failure) return false;
  const { valid, form } = reply.verdict;
  return valid || !button || reply.button !== undefined || !(button.isChoice || form.length);
}

/** Those of a verdict on these entries. With none, those on show that a check could take back. */
function serverErrors(
  reply: Reply | undefined,
  { otherRoute }: Submit,
  { fields }: FormValidator,
  page: Page,
): Known['checkErrors'] {
  const showsErrorInPresentValue = (field: FieldId): boolean => {
    const { server } = findingsOf(fields.get(field));
    if (!server?.errors.length) return false;
    const { signature, sent } = page.read(field);
    return sent && server.signature === signature;
  };
  const verdict = reply?.verdict;
  const isInvalid = verdict ? !verdict.valid : [...fields.active.keys()].some(showsErrorInPresentValue);
  if (!isInvalid) return 'none';
  // An error that the server was asked about again, in vain, may be out of date.
  const isUncertain = verdict ? verdict.uncertain : page.snapshot.withheld.length;
  return isUncertain || otherRoute || reply?.failure ? 'doubtful' : 'certain';
}

/** Whether the browser itself would stop the form. */
function breaksConstraint(page: Page): boolean {
  const isBroken = (field: FieldId): unknown => {
    const reading = page.read(field);
    return reading.willValidate && !reading.unsynced && reading.nativeError;
  };
  return page.controlErrors(undefined).length > 0 || page.fields.some(isBroken);
}
