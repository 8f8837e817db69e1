/** `HASP`, in the field of SQLite's header that says whose file it is. */
export const APPLICATION_ID = 0x48415350;

/**
 * Entry n takes a spool from version n to n + 1. Users keep their spools, so an entry is never changed:
 * a new need is a new entry. For the same reason no CHECK limits the words that a column may hold.
 * A route is a node ('' for this one) and a user there, as in NJE.
 */
export const MIGRATIONS: readonly string[] = [
  `
  CREATE TABLE settings (name TEXT PRIMARY KEY, value TEXT NOT NULL) STRICT;

  CREATE TABLE jobs (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    number INTEGER NOT NULL UNIQUE,
    phase TEXT NOT NULL,
    name TEXT NOT NULL DEFAULT '',
    class TEXT NOT NULL DEFAULT '',
    priority INTEGER NOT NULL DEFAULT 0,
    aged_at INTEGER NOT NULL DEFAULT 0,
    hold TEXT NOT NULL DEFAULT '',
    origin_node TEXT NOT NULL DEFAULT '',
    origin_user TEXT NOT NULL DEFAULT '',
    print_node TEXT NOT NULL DEFAULT '',
    print_user TEXT NOT NULL DEFAULT '',
    punch_node TEXT NOT NULL DEFAULT '',
    punch_user TEXT NOT NULL DEFAULT '',
    entered_at INTEGER NOT NULL DEFAULT 0,
    details TEXT NOT NULL DEFAULT '{}'
  ) STRICT;
  CREATE INDEX jobs_by_phase ON jobs (phase, priority DESC, id);

  CREATE TABLE outputs (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    job INTEGER NOT NULL REFERENCES jobs ON DELETE CASCADE,
    kind TEXT NOT NULL,
    node TEXT NOT NULL,
    user TEXT NOT NULL,
    forms TEXT NOT NULL,
    is_special INTEGER NOT NULL,
    checkpoint TEXT
  ) STRICT;
  CREATE INDEX outputs_by_route ON outputs (node, user, kind);
  CREATE INDEX outputs_by_job ON outputs (job);

  CREATE TABLE data_sets (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    job INTEGER REFERENCES jobs ON DELETE CASCADE,
    role TEXT NOT NULL,
    name TEXT NOT NULL,
    class TEXT NOT NULL,
    output INTEGER REFERENCES outputs ON DELETE CASCADE,
    position INTEGER,
    forms TEXT NOT NULL DEFAULT '',
    copies INTEGER NOT NULL DEFAULT 1,
    carriage TEXT NOT NULL DEFAULT 'none',
    blocks INTEGER NOT NULL DEFAULT 0,
    records INTEGER NOT NULL DEFAULT 0
  ) STRICT;
  CREATE INDEX data_sets_by_job ON data_sets (job);
  CREATE INDEX data_sets_by_output ON data_sets (output, position);

  CREATE TABLE blocks (
    data_set INTEGER NOT NULL REFERENCES data_sets ON DELETE CASCADE,
    position INTEGER NOT NULL,
    crc32 INTEGER NOT NULL,
    content BLOB NOT NULL,
    PRIMARY KEY (data_set, position)
  ) STRICT;

  CREATE TABLE messages (id INTEGER PRIMARY KEY AUTOINCREMENT, user TEXT NOT NULL, text TEXT NOT NULL) STRICT;
  CREATE INDEX messages_by_user ON messages (user, id);
  `,
  // RSCS's files, the jobs that it is to send, and what tells a file that arrives again from a new one.
  `
  CREATE TABLE network_files (
    id INTEGER PRIMARY KEY,
    data_set INTEGER NOT NULL UNIQUE REFERENCES data_sets ON DELETE CASCADE,
    tag TEXT NOT NULL,
    job_header BLOB NOT NULL,
    trailer BLOB NOT NULL
  ) STRICT;

  CREATE INDEX jobs_for_other_nodes ON jobs (phase, priority DESC, id) WHERE json_extract(details, '$.executeAt') IS NOT NULL;

  CREATE TABLE network_arrivals (identity BLOB PRIMARY KEY, arrived_at INTEGER NOT NULL) STRICT, WITHOUT ROWID;
  CREATE INDEX network_arrivals_by_time ON network_arrivals (arrived_at);
  `,
];
