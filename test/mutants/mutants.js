// Each guard of the promises, as `[name, file, its code, the code without it]`.

/** Broken in a copy of dist/, for the search in Node. */
export const ENGINE_MUTANTS = [
  ['only the newest reply gets through', 'request-channel', /check !== this\.inFlight/, 'false'],
  [
    'a reply skips a field edited since',
    'field-validator',
    /!isEvaluated\(status\) \|\| editedAt > sentAt/,
    '!(status.reading ??= page.read(field))',
  ],
  [
    'a reply skips a value that a script replaced',
    'field-validator',
    /snapshot\.signatures\.get\(field\) !== signature/,
    'false',
  ],
  [
    'a verdict is trusted only for its own entries',
    'request-channel',
    /&&\s+lastReply\.snapshot\.key === key/,
    '',
  ],
  [
    'a request starts again on changed entries',
    'validation-request',
    /return outdated &&/,
    'return false &&',
  ],
  [
    'a check is shared only if nothing was edited since',
    'request-channel',
    /other\.sentAt === check\.sentAt &&/,
    '',
  ],
  ['an outage is not valid', 'field-transitions', /kind: 'unavailable'/, "kind: 'validated'"],
  ['an edit withdraws a held submit', 'engine', /this\.#gate\.withdraw\(\);/, ''],
  ['a reset withdraws a held submit', 'engine', /this\.#gate\.reset\(\);/, ''],
  [
    'a withdrawn submit is not resumed',
    'submit-gate',
    /(withdraw\(\) \{)/,
    "$1 if (this.#status.kind === 'approved') return;",
  ],
  ['a second submit replaces a held one', 'submit-gate', /this\.withdraw\(\);(\s+if \(approval)/, '$1'],
  ["a script's submit is no repeat", 'submit-gate', /submit\.byPerson &&/, ''],
  ['a repeat is dropped', 'submit-gate', /REPEAT_MS = 1000/, 'REPEAT_MS = 0'],
  ['a resumed submit reads the live values', 'submit-gate', /approval\.values === attempt\.values/, 'true'],
  ['a lagging control is not validated', 'local-rules', /if \(reading\.lagging\)/, 'if (false)'],
  ['only a doubtful refusal gives way', 'submit-gate', /Boolean\(uncertain\) &&/, ''],
  ['an outage blocks if asked to', 'submit-gate', / && !page\.settings\.blocks/, ''],
];

/** Broken on their way from src/ to the browser, for the search on the real elements. */
export const ELEMENT_MUTANTS = [
  ['a page is not a verdict', 'transport/endpoint', /parseReply\(text, [^;]+;/, '{};'],
  ['a form-level error may be about what was left out', 'transport/place-reply', / && !doubtful\)/, ')'],
  [
    'an error about the button is ignored',
    'transport/place-reply',
    /byButton\.locate\(issue, 'key', true\)/,
    'owner',
  ],
  ['a request times out', 'transport/send', /setTimeout\(abort, timeout\)/, '0'],
  [
    'a resumed submit has its own button',
    'page/listeners/submit-listener',
    /standIn \?\? submitter/,
    "form.querySelector('button')",
  ],
  [
    'a stopped submit goes no further',
    'page/listeners/submit-listener',
    /this\.#event\?\.stopImmediatePropagation\(\);/,
    '',
  ],
];
