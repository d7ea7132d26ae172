// What the script tag of our Rails or Django helper tells the elements.

/** The value of its `data-validated-…` attribute. */
export function givenByScript(name: 'files' | 'language' | 'messages'): string | undefined {
  return [...document.scripts]
    .map((script) => script.getAttribute(`data-validated-${name}`) ?? '')
    .findLast(Boolean);
}

/** The address of a file that is fetched on demand, where a server renames its static files. */
export function givenAddress(name: string): string | undefined {
  const address = (JSON.parse(givenByScript('files') ?? '{}') as Record<string, string | undefined>)[name];
  return address && new URL(address, document.baseURI).href;
}
