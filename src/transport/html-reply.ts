// Fetches the reader of HTML replies on demand, and hands it a reply.
import type { FormElement } from '../dom/attributes.js';
import { formOfHost } from '../dom/controls.js';
import { onDemand } from '../dom/on-demand.js';
import { warn } from '../dom/warn.js';
import type { Snapshot } from '../engine/page.js';
import { reasonOf } from '../protocol/reason.js';
import { carriesVerdict } from '../protocol/read-reply.js';
import { renewFromForm } from './csrf.js';
import { inTime } from './in-time.js';

const FILE = 'validated-form.html.js';

export interface HtmlReader {
  encode: ((entries: URLSearchParams) => string) | undefined;
  /** Gives nothing under a status that carries no verdict. Such a page may still bring a new token. */
  read(html: string, response: Response): unknown;
}

const importReader = onDemand(FILE, () => import('../html-reply/index.js'));

/** Loading and reading each throw their reason, and tell the console. */
export async function loadHtmlReader(host: FormElement, snapshot: Snapshot): Promise<HtmlReader> {
  const fail = (reason: string): never => {
    warn(host, `cannot validate: ${reason}.`);
    throw new Error(reason);
  };
  const { encoderFor, findRenderedForm, readHtmlReply } = await inTime(
    importReader(),
    snapshot.settings.requestTimeout,
  ).catch(() => fail(`${FILE} could not be loaded. Put it beside the bundle`));
  const read: HtmlReader['read'] = (html, { status, type }) => {
    const owners = new Map(snapshot.names.map(({ name, owner }) => [name, owner]));
    const live = formOfHost(host) ?? host;
    try {
      const form = findRenderedForm(html, live);
      if (type !== 'cors') renewFromForm(host, snapshot.allEntries, form);
      if (!carriesVerdict(status)) return undefined;
      return readHtmlReply({
        form,
        failed: status >= 400,
        live,
        selector: host.renderedErrors ?? '',
        fieldOf: (name) => owners.get(name),
      });
    } catch (error) {
      return carriesVerdict(status) ? fail(reasonOf(error)) : undefined;
    }
  };
  return { read, encode: encoderFor(formOfHost(host) ?? host) };
}
