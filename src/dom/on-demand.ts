import { givenAddress } from './script-tag.js';

/**
 * Gives a function that fetches one of the files beside the bundle, and tries again if that has failed before.
 * `importFile` is a plain `import()` of it, which a site's own bundler can follow.
 */
export function onDemand<Module>(file: string, importFile: () => Promise<Module>): () => Promise<Module> {
  let retryAddress: string | undefined;
  let failures = 0;
  return async () => {
    const address = retryAddress ?? givenAddress(file);
    try {
      return await (address
        ? (import(/* webpackIgnore: true */ /* @vite-ignore */ address) as Promise<Module>)
        : importFile());
    } catch (error) {
      // Chromium and Firefox remember a failed address for good, but name it. https://github.com/whatwg/html/issues/6768
      const failed = /imported module: (\S+)$/.exec(String(error))?.[1];
      if (failed) retryAddress = `${failed.replace(/#.*/, '')}#${++failures}`;
      throw error;
    }
  };
}
