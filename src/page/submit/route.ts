// Where a form's submit goes, and by which method.
import { formMember, getAttribute } from '../../dom/controls.js';

export interface Route {
  action: string;
  /** In lower case. It is missing where only a script of the page's can know it. */
  method: string | undefined;
}

const METHODS = ['get', 'post', 'put', 'patch', 'delete'];

function htmxAttribute(form: HTMLFormElement, name: string): string | undefined {
  return getAttribute(form, `hx-${name}`) ?? getAttribute(form, `data-hx-${name}`) ?? undefined;
}

export function routeOf(form: HTMLFormElement): Route {
  const verb = METHODS.find((method) => htmxAttribute(form, method) !== undefined);
  const scripted = htmxAttribute(form, verb ?? 'action');
  const action = (scripted ?? formMember(form, 'action')) || location.href;
  // React gives a form whose action is a function a `javascript:` address, and posts it to the page's own.
  if (action.startsWith('javascript:')) return { action: location.href, method: 'post' };

  const written = (verb ?? htmxAttribute(form, 'method') ?? getAttribute(form, 'method'))?.toLowerCase();
  // A form that names neither is most often sent by a script. A GET would put its values into the page's address.
  const method = written || ((scripted ?? getAttribute(form, 'action')) ? 'get' : '');
  return {
    action: URL.canParse(action, document.baseURI) ? new URL(action, document.baseURI).href : action,
    method: METHODS.includes(method) ? method : undefined,
  };
}
