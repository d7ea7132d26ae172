import type { RuleAnswer, RuleCheck, RuleContext } from '../rules/extensions.js';
import { registry } from '../rules/registry.js';
import type { Options } from '../rules/rule.js';
import { isBlank, isRecord, toList, toText } from '../rules/value.js';

/** The rule that asks Judge's engine about a kind that the browser cannot judge. */
export const REMOTE_RULE = 'judge';

async function ask(value: string, options: Options, signal: AbortSignal): Promise<RuleAnswer> {
  const url = new URL(options.path as string, document.baseURI);
  const { klass, attribute, kind, original_value: original } = options;
  for (const [name, given] of Object.entries({ klass, attribute, value, kind, original_value: original })) {
    if (name !== 'original_value' || kind === 'uniqueness')
      url.searchParams.set(name, String((given as string | null | undefined) ?? ''));
  }
  const headers = { Accept: 'application/json', 'X-Requested-With': 'XMLHttpRequest' };
  const response = await fetch(url, { headers, signal, cache: 'no-store', redirect: 'manual' });
  const messages: unknown = response.status === 200 && (await response.json());
  if (!Array.isArray(messages) || messages.some((message) => typeof message !== 'string')) {
    throw new Error(`Judge answered ${response.status} with no list of messages`);
  }
  // This refusal comes in the shape of a verdict.
  const refusal = (messages as string[]).find((message) =>
    /^Judge validation for .* not allowed$/.test(message),
  );
  if (refusal) throw new Error(`${refusal}; expose the attribute in Judge.configure`);
  return (messages as string[]).map((message) => ({
    type: kind === 'uniqueness' ? 'taken' : 'invalid',
    message,
  }));
}

/** A custom kind that the page defined after the upgrade, with Judge's messages under its keys. */
function askPage(
  check: RuleCheck,
  value: Parameters<RuleCheck>[0],
  local: Options,
  context: RuleContext,
): ReturnType<RuleCheck> {
  const messages = isRecord(local.messages) ? (local.messages as Record<string, string>) : {};
  const word = (answer: RuleAnswer): RuleAnswer =>
    typeof answer === 'boolean' || answer === 'indeterminate' || answer === 'valid'
      ? answer
      : toList(answer).map((error) =>
          typeof error === 'string' ? (messages[error]?.replaceAll('%%', '%') ?? error) : error,
        );
  const answer = check(value, local, { ...context, messages });
  return answer instanceof Promise ? answer.then(word) : word(answer);
}

export const judgeRemote: RuleCheck = (value, options, context) => {
  const defined = registry.rules.get(options.kind as string);
  if (defined && isRecord(options.local)) return askPage(defined.check, value, options.local, context);

  const text = toText(value);
  const uniqueness = options.kind === 'uniqueness';
  if (
    context.invalid ||
    (uniqueness && (isBlank(value) || text === String((options.original_value as string | null) ?? '')))
  )
    return true;
  // The engine decodes the value twice, and would answer about another.
  if (/%[\da-f]{2}/i.test(text)) return 'indeterminate';
  // Judge expects a custom kind to be judged in the browser, so its engine may well decline.
  return uniqueness
    ? ask(text, options, context.signal)
    : ask(text, options, context.signal).catch(() => 'indeterminate');
};
