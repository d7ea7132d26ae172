import type { FormEvent, RuleCall, RuleOutcome } from '../engine/events.js';
import { reasonOf } from '../protocol/reason.js';

/** Reports an asynchronous rule's answer, or that it failed or took too long. */
export function awaitRule(call: RuleCall, timeout: number, report: (event: FormEvent) => void): void {
  const finish = (outcome: RuleOutcome): void => {
    clearTimeout(timer);
    report({ type: 'ruleSettled', call, outcome });
  };
  const timer = setTimeout(() => finish({ failure: `no answer in ${timeout} ms` }), timeout);
  if (call.signal.aborted) clearTimeout(timer);
  call.signal.addEventListener('abort', () => clearTimeout(timer));
  call.answer.then(
    (finding) => finish({ finding }),
    (error: unknown) => finish({ failure: reasonOf(error) }),
  );
}
