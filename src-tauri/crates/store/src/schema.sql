-- The truth. A segment is its snapshot followed by its rows in `changes`.
CREATE TABLE segments (
    id       TEXT PRIMARY KEY,
    version  INTEGER NOT NULL, -- counts saves, so a connection can tell that its copy is stale
    heads    TEXT NOT NULL     -- hashes of the newest changes, which cover the whole history
) STRICT, WITHOUT ROWID;

-- Apart from `segments`, so that a save rewrites a short row and not the snapshot.
CREATE TABLE snapshots (
    segment TEXT PRIMARY KEY,
    bytes   BLOB NOT NULL
) STRICT;

CREATE TABLE changes (
    segment TEXT NOT NULL,
    version INTEGER NOT NULL,
    bytes   BLOB NOT NULL,
    PRIMARY KEY (segment, version)
) STRICT;

-- The attachments that merged records name, until they arrive.
CREATE TABLE awaited (
    sha256 TEXT PRIMARY KEY,
    size   INTEGER NOT NULL
) STRICT, WITHOUT ROWID;

-- What belongs to this folder alone and never travels.
CREATE TABLE local (
    key   TEXT PRIMARY KEY,
    value TEXT NOT NULL
) STRICT;
