"""The ledger's tables. A release that changes them appends a migration and never edits an old one."""


def _append_only(*tables: str) -> list[str]:
    return [
        f"CREATE TRIGGER {table}_no_{verb.lower()} BEFORE {verb} ON {table} "
        f"BEGIN SELECT RAISE(ABORT, '{table} is append-only'); END"
        for table in tables
        for verb in ("UPDATE", "DELETE")
    ]


MIGRATIONS: tuple[tuple[str, ...], ...] = (
    (
        """CREATE TABLE files (
            seq INTEGER PRIMARY KEY, sha256 TEXT NOT NULL UNIQUE, name TEXT NOT NULL, pages INTEGER NOT NULL,
            first_page INTEGER NOT NULL, refusal TEXT, arrived TEXT NOT NULL)""",
        "CREATE INDEX files_by_name ON files (name)",
        # The work list of intake: a page stands here until its reading is stored.
        "CREATE TABLE unread (sha256 TEXT NOT NULL, page INTEGER NOT NULL, PRIMARY KEY (sha256, page))",
        # A page that is read again gets a further row; the last one holds.
        "CREATE TABLE pages (seq INTEGER PRIMARY KEY, sha256 TEXT NOT NULL, page INTEGER NOT NULL, "
        "readings TEXT NOT NULL)",
        "CREATE INDEX pages_by_file ON pages (sha256, page)",
        "CREATE TABLE words (seq INTEGER PRIMARY KEY REFERENCES pages, words BLOB NOT NULL)",
        "CREATE TABLE decisions (seq INTEGER PRIMARY KEY, document TEXT NOT NULL, record TEXT NOT NULL)",
        "CREATE INDEX decisions_by_document ON decisions (document)",
        "CREATE TABLE lessons (seq INTEGER PRIMARY KEY, record TEXT NOT NULL)",
        "CREATE TABLE forgotten (seq INTEGER PRIMARY KEY REFERENCES lessons, by TEXT NOT NULL, at TEXT NOT NULL)",
        "CREATE TABLE issues (seq INTEGER PRIMARY KEY, record TEXT NOT NULL, snapshot TEXT NOT NULL)",
        """CREATE TABLE cancellations (
            seq INTEGER PRIMARY KEY REFERENCES issues, by TEXT NOT NULL, at TEXT NOT NULL, reason TEXT NOT NULL)""",
        *_append_only("files", "pages", "words", "decisions", "lessons", "forgotten", "issues", "cancellations"),
    ),
    (
        "CREATE TABLE answers (seq INTEGER PRIMARY KEY, record TEXT NOT NULL)",
        "CREATE TABLE payments (seq INTEGER PRIMARY KEY, record TEXT NOT NULL)",
        *_append_only("answers", "payments"),
        # What a list's row said when somebody decided on it, so that it is known again in the next export.
        "CREATE TABLE decided_rows (document TEXT PRIMARY KEY, record TEXT NOT NULL)",
        *_append_only("decided_rows"),
        # A paper's reading by its form. The last one holds, until the page is read again.
        "CREATE TABLE judgments (seq INTEGER PRIMARY KEY, page_seq INTEGER NOT NULL REFERENCES pages, "
        "paper INTEGER NOT NULL, reading TEXT NOT NULL)",
        "CREATE INDEX judgments_by_page ON judgments (page_seq, paper)",
        *_append_only("judgments"),
        # These two only spare work: emptied, they are filled again.
        "CREATE TABLE forms (id TEXT PRIMARY KEY, record TEXT NOT NULL)",
        "CREATE TABLE looks (page_seq INTEGER NOT NULL, look TEXT NOT NULL, answer TEXT NOT NULL, "
        "PRIMARY KEY (page_seq, look))",
        # What the first release read, which saw no cancellation and no return. The next intake reads it again.
        "CREATE TABLE outdated AS SELECT DISTINCT sha256, page FROM pages",
        "CREATE TABLE client_answers (seq INTEGER PRIMARY KEY, serial INTEGER NOT NULL, record TEXT NOT NULL)",
        "CREATE TABLE replies (seq INTEGER PRIMARY KEY, record TEXT NOT NULL)",
        *_append_only("client_answers", "replies"),
        "CREATE TABLE draws (seq INTEGER PRIMARY KEY, record TEXT NOT NULL)",
        "CREATE TABLE explanations (seq INTEGER PRIMARY KEY, record TEXT NOT NULL)",
        *_append_only("draws", "explanations"),
        # Pages that went to another project or came from one, or from the shared inbox. `outbox` is a work list.
        "CREATE TABLE departures (seq INTEGER PRIMARY KEY, token TEXT NOT NULL UNIQUE, sha256 TEXT NOT NULL, "
        "page INTEGER NOT NULL, target TEXT, record TEXT NOT NULL)",
        "CREATE INDEX departures_by_target ON departures (target, token)",
        "CREATE TABLE outbox (token TEXT PRIMARY KEY)",
        "CREATE TABLE arrivals (seq INTEGER PRIMARY KEY, token TEXT NOT NULL UNIQUE, sha256 TEXT NOT NULL)",
        # The papers that count in another project. The last row holds them all.
        "CREATE TABLE rivals (seq INTEGER PRIMARY KEY, record TEXT NOT NULL)",
        "CREATE TABLE loans (seq INTEGER PRIMARY KEY, document TEXT NOT NULL, lender TEXT NOT NULL, "
        "digest TEXT NOT NULL, record TEXT NOT NULL)",
        *_append_only("departures", "arrivals", "rivals", "loans"),
    ),
)

VERSION = len(MIGRATIONS)
