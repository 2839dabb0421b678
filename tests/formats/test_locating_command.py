import json

import pytest
from click.testing import CliRunner

from chalicelib.core.errors import RebatoError
from chalicelib.formats.caveats import Caveat
from rebato.commands.locate import locate


def run(*arguments):
    return CliRunner().invoke(locate, arguments, catch_exceptions=False).output


def test_text_may_be_several_words_and_begin_with_a_minus():
    printed = run("-70.6693", "-33.4489", "--near", "-33.4,-70.6", "--json")

    assert json.loads(printed) == [
        {
            "label": "-70.6693 -33.4489",
            "latitude": -33.4489,
            "longitude": -70.6693,
            "warnings": [Caveat.SWAPPED],
            "trusted": True,
        }
    ]


def test_a_grid_pair_is_placed_without_a_data_folder(tmp_path):
    printed = run("4431933.54 / 5321356.54", "--crs", "31468", "--data", str(tmp_path / "none"))

    assert printed.startswith("48.0266")
    assert not (tmp_path / "none").exists()


def test_a_far_place_is_shown_as_not_trusted():
    printed = run("48.02669, 11.08597", "--near", "59,4 24,7")

    assert printed.splitlines() == [
        "48.026690,11.085970  48.02669, 11.08597  NOT TRUSTED",
        f"  {Caveat.FAR_OUTSIDE}",
    ]


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["4431933.54 / 5321356.54"], "Name it with --crs"),
        (["4431933.54 / 5321356.54", "--crs", "3301"], "outside the grid EPSG:3301"),
        (["6J6C+546"], "--near LAT,LON"),
        (["https://maps.example/abc"], "link holds no position"),
        (["0,0"], "No position was found"),
        ([" "], "TEXT: is empty"),
        (["1.5,2.5", "--near", "Tallinn"], "--near: must be LAT,LON"),
        (["1.5,2.5", "--near", "124,59"], "--near: the latitude"),
        (["1.5,2.5", "--crs", "Lambert"], "--crs: must be a grid's code"),
    ],
)
def test_finding_nothing_is_an_error_that_names_the_cause(arguments, cause):
    with pytest.raises(RebatoError, match=cause):
        run(*arguments)
