/** Settles like `work`, unless that takes longer than so many ms. */
export function inTime<Result>(work: Promise<Result>, timeout: number): Promise<Result> {
  return new Promise((resolve, reject) => {
    AbortSignal.timeout(timeout).onabort = () => reject(new Error(`no answer in ${timeout} ms`));
    work.then(resolve, reject);
  });
}
