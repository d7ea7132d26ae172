import { appendFileSync } from 'node:fs';

/** Prints a suite's counts. Where `TALLY` names a file, they are added to it for the grand total. */
export function tally(suite, passed, failed) {
  console.log(`${suite}: ${passed} passed, ${failed} failed`);
  if (process.env.TALLY) appendFileSync(process.env.TALLY, `${passed} ${failed}\n`);
}

function testsOf(suite) {
  return suite ? [...suite.tests, ...suite.suites.flatMap(testsOf)] : [];
}

/** For @web/test-runner. A file that failed outside any test counts as one failure. */
export function tallyReporter() {
  return {
    stop({ sessions }) {
      const tests = sessions
        .flatMap(({ testResults }) => testsOf(testResults))
        .filter(({ skipped }) => !skipped);
      const broken = sessions.filter(
        ({ passed, testResults }) => !passed && testsOf(testResults).every((test) => test.passed),
      );
      const passed = tests.filter((test) => test.passed).length;
      tally(sessions[0]?.browser.name ?? 'elements', passed, tests.length - passed + broken.length);
    },
  };
}
