"""The largest case files that are read. They bound time and memory."""

MAX_BYTES = 1_000_000_000
MAX_UNPACKED_BYTES = 500_000_000
MAX_ROWS = 20_000_000
MAX_COLUMNS = 20_000
MAX_LINE = 2_000_000
MAX_SPAN = 100_000
MAX_COUNT = 1e15
