// Some scripts are fetched on demand from beside the bundle. Where a server renames its static files, the page's
// script tag lists their addresses.

/** The address that the page gives for one of our files, if it gives any. */
export function givenAddress(name: string): string | undefined {
  const list = document.querySelector<HTMLElement>('script[data-validated-files]')?.dataset.validatedFiles;
  const address = list && (JSON.parse(list) as Record<string, string | undefined>)[name];
  return address ? new URL(address, document.baseURI).href : undefined;
}
