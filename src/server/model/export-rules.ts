import { addTo } from '../../collections/maps.js';
import { englishErrors } from '../../rules/english.js';
import { findMessage, modelName } from '../../rules/messages.js';
import type { Template } from '../../rules/extensions.js';
import type { Options, Rules, Subject } from '../../rules/rule.js';
import { isRecord } from '../../rules/value.js';
import { templateFor } from '../../rules/wording.js';
import type { Field, ServerStep } from './fields.js';
import { RULE_FACTS } from './rule-options.js';

const SERVER_OPTIONS = ['if', 'unless', 'on', 'except_on', 'browser', 'strict'];
const DEFAULTS: Readonly<Record<string, Template>> = englishErrors.errors.messages;

/** The app's own wording for a rule's errors, which the browser would otherwise lack. */
function ownMessages({ name, options }: ServerStep, subject: Subject): Record<string, Template> {
  const messages: Record<string, Template> = {};
  for (const type of RULE_FACTS[name]?.types ?? []) {
    const unused = name === 'numericality' && !type.startsWith('not_') && options[type] === undefined;
    const template = unused || templateFor(type, options) ? undefined : findMessage(type, subject)?.template;
    if (template && template !== DEFAULTS[type]) messages[type] = template;
  }
  return messages;
}

function exportStep(step: ServerStep, subject: Subject, conditionalToo: boolean): Options | undefined {
  const { options, rule } = step;
  const wanted = options.browser ?? ((conditionalToo || !step.conditional) && (!rule || rule.toBrowser));
  if (!wanted || step.serverOnly || options.warning) return undefined;

  const own = Object.fromEntries(Object.entries(options).filter(([key]) => !SERVER_OPTIONS.includes(key)));
  if (rule) return rule.toBrowser ? rule.toBrowser(own) : own;
  for (const [key, value] of Object.entries(own)) {
    if (typeof value === 'bigint' || value === -Infinity) own[key] = String(value);
    if (value === Infinity && step.name !== 'length') Reflect.deleteProperty(own, key);
    if (!(value instanceof RegExp)) continue;
    own[key] = value.source;
    own.flags = value.flags.replace('g', '');
  }
  const messages = ownMessages(step, subject);
  if (Object.keys(messages).length)
    own.messages = { ...messages, ...(isRecord(own.messages) && own.messages) };
  return JSON.parse(
    JSON.stringify(own).replaceAll('%{model}', () =>
      JSON.stringify(modelName(subject.locale, subject.model)).slice(1, -1),
    ),
  ) as Options;
}

/** The rules of a field that are safe to run in the browser, as plain JSON. */
export function exportRules(field: Field, model: string, locale: string, conditionalToo: boolean): Rules {
  const { normalize, normalizeSteps } = field;
  if (normalize && !normalizeSteps) return {};
  const subject = { model, attribute: field.attribute, locale, label: '' };
  const byName = new Map<string, Options[]>();
  for (const step of field.children.length ? [] : field.steps) {
    const options = exportStep(step, subject, conditionalToo);
    if (options) addTo(byName, step.name, options);
  }
  const rules: Rules = Object.fromEntries(
    [...byName].map(([name, [first = {}, ...more]]) => [
      name,
      more.length ? [first, ...more] : Object.keys(first).length ? first : true,
    ]),
  );
  return normalizeSteps ? { normalize: [...normalizeSteps], ...rules } : rules;
}
