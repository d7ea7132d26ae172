import { addTo } from '../collections/maps.js';
import { attributeOf } from '../protocol/names.js';
import { BUILT_IN } from '../rules/library/built-in.js';
import { humanize } from '../rules/messages.js';
import { registry } from '../rules/registry.js';
import type { Options } from '../rules/rule.js';
import { isRecord } from '../rules/value.js';
import { REMOTE_RULE } from './judge-remote.js';
import type { Marked } from './wrap.js';

interface Validator {
  kind: string;
  options?: Options;
  messages?: Record<string, string>;
  original_value?: unknown;
}

export function isJudgeControl({ dataset }: Marked): boolean {
  return /^\s*[[{]/.test(dataset.validate ?? '');
}

/** Judge names the confirming field where ActiveModel names its target. */
function confirmationMessage(message: string, control: Marked): string {
  const names = [humanize(attributeOf(control.name)), control.labels?.[0]?.textContent.trim()];
  const own = names.find((name) => name && message.includes(name));
  return own ? message.replace(own, '%{attribute}') : message;
}

function localOptions({ kind, options = {}, messages = {} }: Validator, control: Marked): Options {
  // Judge's messages are finished text, where ours are templates.
  const finished = Object.fromEntries(
    Object.entries(messages).map(([type, text]) => [type, String(text).replaceAll('%', '%%')]),
  );
  if (kind === 'confirmation' && finished.confirmation)
    finished.confirmation = confirmationMessage(finished.confirmation, control);
  const { message, ...rest } = options;
  // A symbol arrives as a bare key, and only the server knew the model's and the attribute's translated names.
  const resolved =
    typeof message !== 'string' ||
    /^[a-z]+(_[a-z]+)+$/.test(message) ||
    (/%\{(model|attribute)\}/.test(message) && !message.includes('%{value}') && kind !== 'confirmation');
  const model = humanize(control.dataset.klass?.split('::').at(-1) ?? '');
  return {
    ...rest,
    messages: finished,
    ...(!resolved && { message: message.replaceAll('%{model}', model) }),
  };
}

/** A control's `data-validate` as `rules`. Text that isn't Judge's is passed on, for the element to warn of. */
export function judgeRules(control: Marked, path: string): string | undefined {
  const { validate = '', klass } = control.dataset;
  const local = new Map<string, Options[]>();
  const remote: Options[] = [];
  try {
    for (const validator of JSON.parse(validate) as Validator[]) {
      const { kind, options } = validator;
      if (typeof kind !== 'string') return validate;
      if (BUILT_IN.has(kind) || registry.rules.has(kind)) {
        addTo(local, kind, localOptions(validator, control));
      } else {
        const { allow_blank, allow_nil } = isRecord(options) ? options : {};
        const attribute = attributeOf(control.name);
        remote.push({
          path,
          klass,
          attribute,
          kind,
          original_value: validator.original_value,
          allow_blank,
          allow_nil,
          ...(kind !== 'uniqueness' && { local: localOptions(validator, control) }),
        });
      }
    }
  } catch {
    return validate;
  }
  if (remote.length) local.set(REMOTE_RULE, remote);
  return local.size ? JSON.stringify(Object.fromEntries(local)) : undefined;
}
