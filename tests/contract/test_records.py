from dataclasses import replace

import pytest

from chalicelib.core.records import NewerSchemaError, Record
from chalicelib.core.store import Key


class Old(Record):
    KIND = "hydrant"

    litres_per_second: int

    def key(self):
        return Key("H", "H")


class New(Record):
    KIND = "hydrant"
    SCHEMA = 2

    litres_per_minute: int

    @classmethod
    def upgrade(cls, fields, schema):
        return {"litres_per_minute": fields["litres_per_second"] * 60}


def test_an_item_of_an_older_schema_is_upgraded_as_it_is_read():
    assert New.from_item(Old(litres_per_second=10).to_item()).litres_per_minute == 600


def test_an_item_of_a_newer_schema_is_refused_rather_than_cut_down():
    with pytest.raises(NewerSchemaError):
        Old.from_item(replace(Old(litres_per_second=10).to_item(), schema=2))
