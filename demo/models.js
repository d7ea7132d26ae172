import { defineModel } from 'validated-form/server';

const RESERVED = ['admin', 'root', 'support'];

const email = {
  normalize: ['nfkc', 'trim', 'lowercase'],
  presence: true,
  length: { maximum: 254 },
  format: {
    with: /^[^@\s]+@[^@\s.]+(\.[^@\s.]+)+$/,
    allow_blank: true,
    message: 'should look like name@example.com',
  },
  warn: (value) => /@(gmial|gamil|gnail)\./i.test(value) && 'Did you mean gmail?',
};

/** Every rule of the demo. The pages, the live checks and the real submits all get theirs from here. */
export function defineModels(store) {
  const username = {
    normalize: ['nfkc', 'trim'],
    presence: true,
    length: { in: '3..20', allow_blank: true },
    format: { with: /^\w*$/, message: 'may hold only letters, digits and _' },
    // The database ignores case too.
    validate: (name) => !RESERVED.includes(name.toLowerCase()) || 'is reserved',
    uniqueness: { taken: (name, { record }) => store.hasUsername(name, record?.id) },
  };

  const user = defineModel('user', {
    username: { ...username, success: 'That name is free' },
    email,
    password: { length: { minimum: 8, maximum: 200 }, confirmation: true },
    terms: { label: 'I accept the house rules', acceptance: true },
    nickname: { length: { maximum: 30 } },
    bio: { label: 'About you', length: { maximum: 280 } },
  });

  const address = defineModel('address', {
    city: { presence: true, length: { maximum: 60 } },
    postcode: { format: { with: /^[a-z\d][a-z\d -]{2,9}$/i, allow_blank: true } },
  });

  const movie = defineModel(
    'movie',
    {
      title: {
        normalize: ['squish'],
        presence: true,
        length: { maximum: 80 },
        uniqueness: { taken: (title, { record }) => store.hasTitle(title, record?.id) },
        success: 'That title is free',
      },
      released_on: {
        label: 'Release date',
        presence: true,
        date: true,
        warn: (day) => (day && day < '1888' ? 'That is before the first film was made' : undefined),
      },
      genre: {
        inclusion: { in: ['Comedy', 'Documentary', 'Drama', 'Science fiction'], message: 'must be chosen' },
      },
      minutes: {
        label: 'Length in minutes',
        normalize: ['nfkc', 'trim'],
        numericality: { only_integer: true, greater_than: 0, allow_blank: true },
      },
      roles: {
        length: { maximum: 12, message: 'can be %{count} at most' },
        rows: {
          name: { label: 'Role', presence: true, length: { maximum: 60 } },
          actor: { presence: true, length: { maximum: 60 } },
        },
      },
    },
    {
      validate({ roles }) {
        const repeats = roles.map(
          ({ name }, index) => name && roles.findIndex((role) => role.name === name) < index,
        );
        return Object.fromEntries(
          repeats.map((repeated, index) => [`roles.${index}.name`, repeated && 'is already in the cast']),
        );
      },
    },
  );

  const booking = defineModel(
    'booking',
    {
      name: { label: 'Your name', presence: true, length: { maximum: 60 } },
      email,
      title: {
        label: 'Film',
        normalize: ['squish'],
        presence: true,
        validate: { with: (title) => store.hasTitle(title) || 'is not in our programme', allow_blank: true },
      },
      seats: {
        normalize: ['nfkc', 'trim'],
        numericality: { only_integer: true, greater_than: 0, less_than_or_equal_to: 20 },
        warn: (seats) => (seats > 8 ? 'Groups this large may not sit together' : undefined),
      },
      showing: { inclusion: { in: ['Matinee', 'Evening', 'Midnight'], message: 'must be chosen' } },
    },
    {
      validate: ({ showing, seats }) =>
        showing === 'Midnight' && seats > 12 && 'The midnight showing is in the small hall, which seats 12.',
    },
  );

  const member = defineModel('member', {
    username,
    email: {
      ...email,
      warn(value) {
        const suggestion = value?.replace(/@(gmial|gamil|gnail)\./, '@gmail.');
        return suggestion !== value && { type: 'typo', message: 'Did you mean this?', suggestion };
      },
    },
  });

  return { user, address, movie, booking, member };
}
