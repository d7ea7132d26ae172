// Each guard of the promises, as `[name, file, its code, the code without it]`.

/** Broken in a copy of dist/, for the search in Node. */
export const ENGINE_MUTANTS = [
  ['checks go one at a time', 'form/request-channel', /if \(!inFlight\)/, 'if (true)'],
  [
    'a reply skips a field edited since',
    'field/field-validator',
    /!isEvaluated\(status\) \|\| editedAt > sentAt/,
    '!(status.reading ??= page.read(field))',
  ],
  [
    'a reply skips a value that a script replaced',
    'field/field-validator',
    /snapshot\.signatures\.get\(field\) !== signature/,
    'false',
  ],
  [
    'a verdict is trusted only for its own entries',
    'form/request-channel',
    /&& reply\.snapshot\.key === page\.snapshot\.key/,
    '',
  ],
  ['a request starts again on changed entries', 'form/form-validator', /!hasSubmit &&/, 'false &&'],
  [
    'a check is shared only if nothing was edited since',
    'form/request-channel',
    /earlier\.sentAt === check\.sentAt/,
    'true',
  ],
  ['an outage is not valid', 'field/field-transitions', /kind: 'unavailable'/, "kind: 'validated'"],
  ['a change withdraws a waiting submit', 'submit/submit-gate', /page\.entered !== status\.entered/, 'false'],
  [
    'a withdrawal is never silent',
    'submit/submit-gate',
    /this\.asksAgain = true;(\s+this\.#withdrawals)/,
    '$1',
  ],
  ['a reset withdraws a waiting submit', 'engine', /this\.#gate\.reset\(\);/, ''],
  ['a submit waits only if asked to', 'submit/decide', /whenPending === 'wait' &&/, ''],
  ['an error on show refuses', 'submit/findings', /\.some\(showsErrorInPresentValue\)/, '.some(() => false)'],
  ['no check stays out after a submit', 'form/form-validator', /this\.channel\.abort\(\);/, ''],
  ['no check follows a submit', 'form/check-allowance', /if \(this\.isSuspended\)/, 'if (false)'],
  ["a script's submit is no repeat", 'submit/submit-gate', /!byPerson \|\|/, ''],
  ['a repeat is dropped', 'submit/submit-gate', /return last\.buttonKey === buttonKey/, 'return false'],
  [
    'a control that is behind its widget is not validated',
    'field/local-rules',
    /if \(reading\.unsynced\)/,
    'if (false)',
  ],
  [
    'only an uncertain refusal gives way',
    'submit/decide',
    /checkErrors === 'certain' \|\| \(checkErrors === 'doubtful'/,
    "(checkErrors !== 'none'",
  ],
  ['the third press sends', 'submit/refusal-run', /this\.#count\+\+/, ''],
  ['the second press does not', 'submit/decide', /LAST_WORD = 2/, 'LAST_WORD = 1'],
  ['a timer is no press', 'submit/refusal-run', /this\.#pressed &&/, ''],
  ['an edit starts the count again', 'submit/refusal-run', /this\.#edited && values/, 'false && values'],
  ['when-invalid="submit" never refuses', 'submit/decide', /whenInvalid === 'submit'/, 'false'],
  ['a hidden form does not wait', 'submit/submit-gate', /Boolean\(submit\.isUnseen\)/, 'false'],
  ['an outage blocks if asked to', 'submit/decide', /blocks && verdict/, 'false && verdict'],
];

/** Broken on their way from src/ to the browser, for the search on the real elements. */
export const ELEMENT_MUTANTS = [
  ['a page is not a verdict', 'transport/endpoint', /parseReply\(text, contentType\)/, '{}'],
  [
    'a form-level error may be about what was left out',
    'transport/build-verdict',
    /!owner && withholds/,
    'false',
  ],
  [
    'an error about the button is ignored',
    'transport/place-reply',
    /byButton\.locate\(issue, 'key', true\)/,
    'owner',
  ],
  ['a refusal gives the button back', 'page/submit/disabled-controls', /restore\(button, state\);/, ''],
  [
    'a passing submit is valid to the page',
    'engine/field/field-status',
    /\(enforcesServerErrors \|\| !fromServer\)/,
    'true',
  ],
  [
    'a waiting submit goes as it was pressed',
    'page/submit/waiting-submit',
    /undo = this\.#restoreState\(\)/,
    '0',
  ],
  ['withdrawals have an end', 'engine/submit/submit-gate', /MAX_WITHDRAWALS = 2/, 'MAX_WITHDRAWALS = 99'],
  ['a request times out', 'transport/send', /AbortSignal\.timeout\(timeout\)/, 'AbortSignal.any([])'],
  [
    'a waiting submit has its own button',
    'page/submit/waiting-submit',
    /this\.#button\(\);/,
    "form.querySelector('button');",
  ],
  [
    'a stopped submit goes no further',
    'page/submit/submit-listener',
    /event\.stopImmediatePropagation\(\);/,
    '',
  ],
];
