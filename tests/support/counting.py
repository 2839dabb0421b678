"""What a request reads from the store."""

from contextlib import contextmanager
from unittest.mock import patch


@contextmanager
def items_read(world, kind):
    """Yields a list that gains each item of that kind which a query returns."""
    store, read = world.runtime.store, []
    query = store.query

    def counting(asked):
        page = query(asked)
        read.extend(item for item in page.items if item.kind == kind)
        return page

    with patch.object(store, "query", counting):
        yield read
