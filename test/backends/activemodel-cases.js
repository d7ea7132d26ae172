import fc from 'fast-check';

const oneOf = (...values) => fc.constantFrom(...values);
const words = (text) => oneOf(...text.split(' '));
const joined = (part, maxLength) => fc.array(part, { maxLength }).map((parts) => parts.join(''));
const all = (...parts) => fc.tuple(...parts).map((texts) => texts.join(''));

const character = fc.oneof(
  { weight: 4, arbitrary: oneOf(...'aabbcABCksSf01 -_.') },
  oneOf(...'\n\r\t\v$+!]@éÉßſKİıςσΣжЖ²½٣日あ😀\u00a0\u0085\u0301\u2028\u200b\ufeff\u200d'),
);
const text = joined(character, 5);

const member = words(
  String.raw`a b A c-f A-Z a-z 0-9 é à-ÿ а-я \d \w \W \s \S \h \- \] \n _ . $ [:alpha:] [:upper:] [:^lower:] [:punct:] [:space:] [:word:] [:print:] [:graph:] [:blank:] \p{L} \P{Lu} [^b] [x-z]`,
);
const members = all(member, joined(member, 2));
const bracket = all(
  oneOf('[', '[', '[^'),
  members,
  fc.oneof({ weight: 5, arbitrary: oneOf('') }, all(oneOf('&&'), members)),
  oneOf(']'),
);
const single = fc.oneof(
  words(
    String.raw`a a b b c A k s S 0 1 é ж σ 😀 . . - \. \- \_ \n \r \t \x41 \u00e9 \u{1F600} \0 { } \d \D \w \W \s \S \h \H \R`,
  ),
  words(
    String.raw`\p{Alpha} \p{Alnum} \p{Lu} \p{Ll} \p{^L} \P{N} \p{Han} \p{greek} \p{Word} \p{Punct} \p{Space} \p{Upper} \p{Emoji}`,
  ),
  bracket,
);
const repeat = fc.oneof(
  { weight: 2, arbitrary: oneOf('') },
  words('* + ? *? +? ?? *+ ++ ?+ {2} {2}? {1,2} {,2} {1,} {1,2}? {1,2}+ {,}'),
);
const { sequence } = fc.letrec((tie) => ({
  item: fc.oneof(
    { maxDepth: 3 },
    { weight: 6, arbitrary: all(single, repeat) },
    {
      weight: 2,
      arbitrary: oneOf(
        ...String.raw`^ $ \A \z \Z \b \B | (?i) (?-i) (?m) (?x) (?#note) \1 \k<n>`.split(' '),
        ' ',
        '#c\n',
      ),
    },
    all(words('( ( (?: (?> (?i: (?-i: (?m: (?<n>'), tie('sequence'), oneOf(')'), repeat),
    all(words('(?= (?! (?<= (?<!'), tie('sequence'), oneOf(')')),
  ),
  sequence: all(tie('item'), joined(tie('item'), 2)),
}));
const pattern = all(
  words('(?-mix: (?-mix: (?i-mx: (?m-ix: (?x-mi: (?mix:'),
  oneOf('', '', '\\A'),
  sequence,
  oneOf('', '', '\\z'),
  oneOf(')'),
);

const digits = (most) => all(words('0 1 2 5 9'), joined(words('0 0 1 4 5 5 9 9'), most));
const numeral = fc.oneof(
  joined(oneOf(...'0112359..__eE+- \nx'), 6),
  all(
    oneOf('', '', '-', '+', ' '),
    digits(2),
    oneOf('', '.0', '.5', '.1', '.30000000000000004'),
    oneOf('', '', 'e2', 'e-7', 'e25', 'e400'),
  ),
  all(digits(17), oneOf('.'), digits(17)),
  fc.double({ noNaN: true }).map(String),
  fc
    .integer({ min: 1, max: 14 })
    .chain((point) =>
      fc.stringMatching(/^[1-9]\d{14}5$/).map((it) => `${it.slice(0, point)}.${it.slice(point)}`),
    ),
);
const limit = oneOf(0, 1, -3, 5, 10, 0.1, 0.3, 2.5, 99.5, 1e-7, 2 ** 53, 0.1 + 0.2);
const flag = fc.boolean();
const size = fc.nat(5);

function options(own, message = '%{attribute}: "%{value}" 100%% wrong', requiredKeys = []) {
  return fc.record({ ...own, allow_blank: flag, allow_nil: flag, message: oneOf(message) }, { requiredKeys });
}

function example(name, given, value, more = {}) {
  return fc.record({ rules: given.map((it) => ({ [name]: it })), value, ...more });
}

const clusivity = words('inclusion exclusion');
const comparisons = [
  'greater_than',
  'greater_than_or_equal_to',
  'equal_to',
  'less_than',
  'less_than_or_equal_to',
  'other_than',
];

/** Random cases for the oracle, by kind. */
export const kinds = {
  format: example(
    'format',
    pattern.map((source) => ({ with: source, multiline: true })),
    text,
  ),
  numericality: example(
    'numericality',
    options({
      ...Object.fromEntries(comparisons.map((key) => [key, limit])),
      only_integer: flag,
      odd: oneOf(true),
      even: oneOf(true),
    }),
    numeral,
  ),
  length: example(
    'length',
    fc.oneof(
      options(
        { minimum: size, maximum: size, is: size, too_short: oneOf('needs %{count}') },
        'limit %{count}',
        ['maximum'],
      ),
      options({ in: words('0..2 1...4 2..2 3..9') }, 'limit %{count}', ['in']),
    ),
    text,
  ),
  blankness: words('presence absence').chain((name) => example(name, options({}), joined(character, 2))),
  lists: clusivity.chain((name) =>
    example(
      name,
      options({ in: oneOf(['a', 'b'], ['', 'é'], 'a..c', 'A...C') }, undefined, ['in']),
      joined(character, 2),
    ),
  ),
  ranges: clusivity.chain((name) =>
    example(
      name,
      options({ in: oneOf('1..5', '0...10', '-3..2', [1, 2, 0]) }, 'no', ['in']),
      fc.oneof(numeral, text, digits(1)),
      { column: words('integer float decimal') },
    ),
  ),
  confirmation: example('confirmation', options({ case_sensitive: flag }), words('a A é É ß'), {
    other: words('a A é É SS'),
  }),
  acceptance: example(
    'acceptance',
    options({ accept: oneOf('yes', ['on', '1']) }),
    oneOf('1', '0', '', 'yes', 'on', 'true'),
  ),
};
