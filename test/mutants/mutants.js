// Each guard of the promises, as `[name, file, its code, the code without it]`.

/** Broken in a copy of dist/, for the search in Node. */
export const ENGINE_MUTANTS = [
  ['only the newest reply gets through', 'form/request-channel', /check !== this\.inFlight/, 'false'],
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
    /&& sendsTheSame\(lastReply\)/,
    '',
  ],
  ['a request starts again on changed entries', 'form/form-validator', /isOutdated && mayRestart/, 'false'],
  [
    'a check is shared only if nothing was edited since',
    'form/request-channel',
    /earlier\.sentAt === check\.sentAt/,
    'true',
  ],
  ['an outage is not valid', 'field/field-transitions', /kind: 'unavailable'/, "kind: 'validated'"],
  ['an edit withdraws a held submit', 'submit/submit-gate', /if \(isTyping \|\|/, 'if (false &&'],
  ["a script's change withdraws nothing", 'engine', /!gate\.holding \|\| !isChange\(event\)/, 'true'],
  ['a reset withdraws a held submit', 'engine', /(#stop\(forget, page\) \{\s+)this\.#gate\.reset\(\);/, '$1'],
  [
    'a withdrawn submit is not resumed',
    'submit/submit-gate',
    /(withdraw\(\) \{)/,
    "$1 if (this.#status.kind === 'approved') return;",
  ],
  ['a second submit replaces a held one', 'submit/submit-gate', /this\.#open\(\);(\s+if \(approval)/, '$1'],
  ["a script's submit is no repeat", 'submit/submit-gate', /!byPerson \|\|/, ''],
  ['a repeat is dropped', 'submit/submit-gate', /return last\.buttonKey === buttonKey/, 'return false'],
  [
    'a resumed submit reads the live values',
    'submit/submit-gate',
    /approval\?\.values === values/,
    'approval',
  ],
  [
    'a control that is behind its widget is not validated',
    'field/local-rules',
    /if \(reading\.unsynced\)/,
    'if (false)',
  ],
  ['only an uncertain refusal gives way', 'submit/submit-gate', /= isUncertain &&/, '= verdict &&'],
  ['the third press sends', 'submit/refusal-run', /this\.#count\+\+/, ''],
  ['the second press does not', 'submit/refusal-run', /BEFORE_OVERRIDE = 2/, 'BEFORE_OVERRIDE = 1'],
  ['a timer is no press', 'submit/refusal-run', /this\.#pressed &&/, ''],
  ['an edit starts the count again', 'submit/refusal-run', /this\.#edited && values/, 'false && values'],
  ['when-invalid="submit" never refuses', 'submit/submit-gate', /whenInvalid === 'submit'/, 'false'],
  [
    'an unwatched submit is not held',
    'submit/submit-gate',
    /submit\.unwatched \|\|([^]*)held\.unwatched \|\|/,
    '$1',
  ],
  ['an outage blocks if asked to', 'submit/submit-gate', /!page\.settings\.blocks/, 'true'],
];

/** Broken on their way from src/ to the browser, for the search on the real elements. */
export const ELEMENT_MUTANTS = [
  ['a page is not a verdict', 'transport/endpoint', /parseReply\(text, contentType\)/, '{}'],
  [
    'a form-level error may be about what was left out',
    'transport/build-verdict',
    /: withholds;/,
    ': false;',
  ],
  [
    'an error about the button is ignored',
    'transport/place-reply',
    /byButton\.locate\(issue, 'key', true\)/,
    'owner',
  ],
  ['a refusal gives the button back', 'page/submit/disabled-controls', /restore\(button, state\);/, ''],
  [
    'a held submit keeps its controls',
    'page/submit/disabled-controls',
    /control\.removeAttribute\('disabled'\);/,
    '',
  ],
  [
    'a passing submit is valid to the page',
    'engine/field/field-status',
    /\(enforcesServerErrors \|\| !fromServer\)/,
    'true',
  ],
  [
    'an unwatched submit keeps its values',
    'page/submit/hold-watcher',
    /context\.watcher\.unobserved\(restoreValues\)/,
    '0',
  ],
  ['a hold has an end', 'engine/submit/submit-gate', /MAX_ROUNDS = 4/, 'MAX_ROUNDS = 99'],
  ['a request times out', 'transport/send', /setTimeout\(abort, timeout\)/, '0'],
  [
    'a resumed submit has its own button',
    'page/submit/submit-listener',
    /standIn \?\? submitter/,
    "form.querySelector('button')",
  ],
  [
    'a stopped submit goes no further',
    'page/submit/submit-listener',
    /this\.#event\?\.stopImmediatePropagation\(\);/,
    '',
  ],
];
