"""How much the reader takes on. Each limit lies well above what a scanner or a phone delivers."""

MAX_FILE_BYTES = 1024 * 2**20  # 2,000 colour pages at 300 dpi come to about 800 MiB
MAX_PAGES = 5_000
MAX_PIXELS = 120_000_000  # a page; A3 at 600 dpi has 70 million, a phone's best camera mode 108
MAX_PAGE_SECONDS = 180
MAX_WORKER_BYTES = 2 * 2**30
MAX_LINES = 900  # pieces of text on a page; a full table of 60 rows has about 500
