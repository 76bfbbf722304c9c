DROP TABLE IF EXISTS records;
DROP TABLE IF EXISTS tagged;
DROP TABLE IF EXISTS common_tags;
DROP TABLE IF EXISTS repeated;
DROP TABLE IF EXISTS words;
DROP TABLE IF EXISTS search;

CREATE TABLE records (
    place     INTEGER PRIMARY KEY, -- the record's time, then its turn within that second
    id        TEXT NOT NULL UNIQUE,
    segment   TEXT NOT NULL,       -- this and the next two name the operation that added it
    counter   INTEGER NOT NULL,
    actor     BLOB NOT NULL,
    shelf     TEXT NOT NULL,
    scope     TEXT NOT NULL,
    tags      TEXT NOT NULL,
    series    TEXT,
    serial    INTEGER,
    contested INTEGER NOT NULL,
    record    TEXT NOT NULL
) STRICT;
CREATE INDEX records_contested ON records (place) WHERE contested;
CREATE INDEX records_by_shelf ON records (shelf, place, scope, tags);
CREATE INDEX records_by_scope ON records (shelf, scope, place, tags);
CREATE INDEX records_by_serial ON records (series, serial) WHERE series IS NOT NULL;

-- Finds the few records that have a rare tag, without reading the many that lack it.
CREATE TABLE tagged (
    tag   TEXT NOT NULL,
    place INTEGER NOT NULL,
    PRIMARY KEY (tag, place)
) STRICT, WITHOUT ROWID;

-- The `same:` tags that records of two stations have had.
CREATE TABLE repeated (tag TEXT PRIMARY KEY) STRICT, WITHOUT ROWID;

-- Those that `tagged` leaves out.
CREATE TABLE common_tags (tag TEXT PRIMARY KEY) STRICT, WITHOUT ROWID;

-- Its rowid is `records.place`, so that matches come out in order of time with no sorting.
CREATE VIRTUAL TABLE search USING fts5 (
    text,
    content = '',
    contentless_delete = 1,
    prefix = '1 2 3',
    tokenize = 'unicode61 remove_diacritics 2'
);

CREATE VIRTUAL TABLE words USING fts5vocab (search, instance);
