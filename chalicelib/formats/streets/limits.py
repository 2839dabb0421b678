"""How large a street plan may be. Each process that searches it holds all of it in memory."""

MAX_EXTRACT_BYTES = 256 * 1024 * 1024
MAX_ADDRESSES = 1_000_000
MAX_STRETCHES = 1_000_000
MAX_NAMES = 300_000

CUT_IT_OUT = "Cut out your district, for example with `osmium extract --bbox`."
TOO_LARGE = f"The extract is larger than {MAX_EXTRACT_BYTES >> 20} MB, the limit. {CUT_IT_OUT}"
