// The one rule for what becomes of a submit.
import type { Settings } from '../page.js';

/** How many refusals the person has to see before the next press overrules the server. */
export const REFUSALS_BEFORE_LAST_WORD = 2;

/** What is known of a form in the tick of its submit. An asynchronous rule counts as a check. */
export interface Known {
  /** A native constraint or a synchronous rule is broken. */
  hasLocalError: boolean;
  /** The errors that checks have found. `doubtful` ones may not hold for the real submit. */
  checkErrors: 'none' | 'doubtful' | 'certain';
  /** Whether these very entries have their verdict. */
  verdict: 'given' | 'failed' | 'missing';
  /** How often the person has seen this same submit refused. */
  refusals: number;
  /** Nobody would see it wait or be refused, or the person has been told that this press will send the form. */
  isExempt: boolean;
  /** It hasn't waited yet. */
  canWait: boolean;
}

export type Decision = 'pass' | 'refuse' | 'wait';

export function decide(
  { hasLocalError, checkErrors, verdict, refusals, isExempt, canWait }: Known,
  { whenPending, whenInvalid, blocks }: Pick<Settings, 'whenPending' | 'whenInvalid' | 'blocks'>,
): Decision {
  if (hasLocalError) return 'refuse';
  if (isExempt || whenInvalid === 'submit') return 'pass';
  if (whenPending === 'wait' && canWait && verdict !== 'given') return 'wait';
  // The person has the last word.
  if (whenInvalid === 'refuse' && refusals >= REFUSALS_BEFORE_LAST_WORD) return 'pass';
  if (checkErrors === 'certain' || (checkErrors === 'doubtful' && refusals === 0)) return 'refuse';
  return blocks && verdict === 'failed' ? 'refuse' : 'pass';
}
