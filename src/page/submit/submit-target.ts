// Where the browser sends a form, and where it shows the answer.
import { formMember } from '../../dom/controls.js';

type Submitter = HTMLButtonElement | null;

function targetOf(form: HTMLFormElement, submitter: Submitter): string {
  const base = document.querySelector<HTMLBaseElement>('base[target]');
  return submitter?.formTarget || formMember(form, 'target') || (base?.target ?? '');
}

function methodOf(form: HTMLFormElement, submitter: Submitter): string {
  return submitter?.formMethod || formMember(form, 'method');
}

export function replacesPage(form: HTMLFormElement, submitter: Submitter): boolean {
  const own = ['', '_self', window.name, ...(top === window ? ['_top', '_parent'] : [])];
  return methodOf(form, submitter) !== 'dialog' && own.includes(targetOf(form, submitter));
}

export function opensWindow(form: HTMLFormElement, submitter: Submitter): boolean {
  const target = targetOf(form, submitter);
  if (/^(|_self|_top|_parent)$/.test(target) || target === window.name) return false;
  return !document.querySelector(`iframe[name="${CSS.escape(target)}"]`);
}
