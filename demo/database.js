import Database from 'libsql';

const SCHEMA = `
  CREATE TABLE users (
    id INTEGER PRIMARY KEY, username TEXT NOT NULL COLLATE NOCASE, email TEXT NOT NULL, password_hash TEXT NOT NULL,
    plan TEXT NOT NULL, nickname TEXT NOT NULL DEFAULT '', bio TEXT NOT NULL DEFAULT ''
  );
  CREATE UNIQUE INDEX users_username ON users (username);
  CREATE TABLE addresses (user_id INTEGER NOT NULL REFERENCES users, city TEXT NOT NULL, postcode TEXT NOT NULL);
  CREATE TABLE movies (
    id INTEGER PRIMARY KEY, title TEXT NOT NULL COLLATE NOCASE, released_on TEXT NOT NULL, genre TEXT NOT NULL,
    minutes TEXT NOT NULL, status TEXT NOT NULL
  );
  CREATE UNIQUE INDEX movies_title ON movies (title);
  CREATE TABLE roles (movie_id INTEGER NOT NULL REFERENCES movies, name TEXT NOT NULL, actor TEXT NOT NULL);
  CREATE TABLE bookings (id INTEGER PRIMARY KEY, details TEXT NOT NULL);

  INSERT INTO users (username, email, password_hash, plan, nickname, bio) VALUES
    ('alice', 'alice@example.com', '', 'pro', 'Alice', 'Watches everything twice.'),
    ('grace', 'grace@example.com', '', 'free', '', ''),
    ('ada', 'ada@example.com', '', 'free', '', '');
  INSERT INTO movies (title, released_on, genre, minutes, status) VALUES
    ('Alien', '1979-05-25', 'Science fiction', '117', 'published'),
    ('Metropolis', '1927-01-10', 'Science fiction', '153', 'published');
  INSERT INTO roles VALUES (1, 'Ripley', 'Sigourney Weaver'), (1, 'Dallas', 'Tom Skerritt'), (2, 'Maria', 'Brigitte Helm');
  PRAGMA user_version = 1;
`;

/** What a user may change in place. Column names can't be bound, so they come only from this list. */
export const PROFILE_COLUMNS = ['username', 'nickname', 'bio'];

/** Gives `undefined` where a unique index says that someone else got there first. */
function unlessTaken(write) {
  try {
    return write();
  } catch (error) {
    if (error.code === 'SQLITE_CONSTRAINT_UNIQUE') return undefined;
    throw error;
  }
}

/** Opens the database, and creates and seeds it if it is new. */
export function openStore(path) {
  const db = new Database(path);
  const all = (sql, ...values) => db.prepare(sql).all(values);
  const one = (sql, ...values) => all(sql, ...values)[0];
  const run = (sql, ...values) => db.prepare(sql).run(values);
  const atomically = (write) => (db.inTransaction ? write() : db.transaction(write).immediate());
  const storedFor = (key) => one('SELECT record_id FROM submissions WHERE key = ?', key)?.record_id;

  db.exec('PRAGMA busy_timeout = 2000');
  atomically(() => one('PRAGMA user_version').user_version || db.exec(SCHEMA));
  db.exec('CREATE TABLE IF NOT EXISTS submissions (key TEXT PRIMARY KEY, record_id INTEGER NOT NULL)');

  return {
    close: () => db.close(),

    /** The id of the record that this submission has stored. `write` runs only if it has none yet, and may give none. */
    once: (key, write) =>
      atomically(() => {
        const id = storedFor(key) ?? write();
        if (id) run('INSERT OR IGNORE INTO submissions VALUES (?, ?)', key, id);
        return id;
      }),

    users: () =>
      all('SELECT id, username, plan, city FROM users LEFT JOIN addresses ON user_id = id ORDER BY id DESC'),
    user: (id) => one('SELECT id, username, email, nickname, bio FROM users WHERE id = ?', id),
    hasUsername: (username, exceptId = 0) =>
      Boolean(one('SELECT 1 FROM users WHERE username = ? AND id <> ?', username, exceptId)),
    addUser: ({ username, email, passwordHash, plan }, { city, postcode }) =>
      unlessTaken(() =>
        atomically(() => {
          const sql = 'INSERT INTO users (username, email, password_hash, plan) VALUES (?, ?, ?, ?)';
          const id = run(sql, username, email, passwordHash, plan).lastInsertRowid;
          run('INSERT INTO addresses VALUES (?, ?, ?)', id, city, postcode);
          return id;
        }),
      ),
    /** Compare-and-set in one statement: true if it was stored, false if `previous` no longer held. */
    changeUser(id, column, value, previous) {
      if (!PROFILE_COLUMNS.includes(column)) throw new Error(`${column} is no profile column`);
      const sql = `UPDATE users SET ${column} = ? WHERE id = ? AND ${column} = ? COLLATE BINARY`;
      return unlessTaken(() => run(sql, value, id, previous).changes === 1);
    },

    movies: () => all('SELECT * FROM movies ORDER BY title'),
    movie(id) {
      const movie = one('SELECT * FROM movies WHERE id = ?', id);
      return (
        movie && {
          ...movie,
          roles: all('SELECT name, actor FROM roles WHERE movie_id = ? ORDER BY rowid', id),
        }
      );
    },
    hasTitle: (title, exceptId = 0) =>
      Boolean(one('SELECT 1 FROM movies WHERE title = ? AND id <> ?', title, exceptId)),
    saveMovie: (id, { title, released_on, genre, minutes, status, roles }) =>
      unlessTaken(() =>
        atomically(() => {
          const columns = [title, released_on, genre, minutes, status];
          if (id)
            run(
              'UPDATE movies SET (title, released_on, genre, minutes, status) = (?, ?, ?, ?, ?) WHERE id = ?',
              ...columns,
              id,
            );
          const saved =
            id ?? run('INSERT INTO movies VALUES (NULL, ?, ?, ?, ?, ?)', ...columns).lastInsertRowid;
          run('DELETE FROM roles WHERE movie_id = ?', saved);
          for (const { name, actor } of roles) run('INSERT INTO roles VALUES (?, ?, ?)', saved, name, actor);
          return saved;
        }),
      ),

    bookings: () =>
      all('SELECT * FROM bookings ORDER BY id DESC').map(({ id, details }) => ({
        id,
        ...JSON.parse(details),
      })),
    hasBooking: (id) => Boolean(one('SELECT 1 FROM bookings WHERE id = ?', id)),
    addBooking: (details) =>
      run('INSERT INTO bookings (details) VALUES (?)', JSON.stringify(details)).lastInsertRowid,
  };
}
