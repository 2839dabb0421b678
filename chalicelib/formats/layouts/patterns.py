"""Users' patterns run on RE2, whose time grows only in step with the text."""

from functools import lru_cache
from typing import Any


@lru_cache(maxsize=256)
def compiled(pattern: str) -> Any:
    import re2

    options = re2.Options()
    options.log_errors = False
    try:
        return re2.compile(pattern, options)
    except re2.error as error:
        cause = error.args[0]
        cause = cause.decode(errors="replace") if isinstance(cause, bytes) else cause
        raise ValueError(f"is not an RE2 pattern ({cause})") from None
    except UnicodeError:
        raise ValueError("is not text") from None
