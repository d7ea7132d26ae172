import { tally } from './tally.js';

/** For `node --test`: prints failures and notes, then the counts. */
export default async function* report(events) {
  let passed = 0;
  let failed = 0;
  for await (const { type, data } of events) {
    const isTest = data.details?.type !== 'suite' && !data.skip;
    if (type === 'test:pass') passed += isTest;
    if (type === 'test:fail' && data.details.error.failureType !== 'subtestsFailed') {
      const { cause = data.details.error } = data.details.error;
      failed++;
      yield `✖ ${data.name}\n${cause.stack ?? cause}\n${cause.cause?.message ?? ''}\n`;
    }
    if (type === 'test:stderr' || type === 'test:stdout') yield data.message;
    if (type === 'test:diagnostic' && data.file) yield `  ${data.message}\n`;
  }
  tally('node', passed, failed);
}
