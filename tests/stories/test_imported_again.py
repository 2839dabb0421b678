"""A second file that is not quite the first."""

from tests.support.importing import imported


def test_hydrants_without_ids_that_moved_a_few_metres_are_not_doubled(brigade):
    imported(brigade, "water", "lat;lon;address\n59,312345;24,612345;\n59,32;24,62;Tee 2")

    again = imported(brigade, "water", "lat;lon;address\n59,3123;24,6123;\n59,3202;24,62;Tee 2")

    assert again.tally == {"updated": 2}


def test_a_second_list_that_also_counts_from_one_overwrites_nothing(brigade):
    imported(brigade, "water", "nr;lat;lon;address\n1;59,31;24,61;Tee 1")

    other = imported(brigade, "water", "nr;lat;lon;address\n1;59,315;24,615;Põik 7")

    assert (other.tally, other.findings) == ({"created": 1}, [(2, "check_match")])


def test_a_new_name_at_a_stations_place_is_pointed_out(brigade):
    imported(brigade, "stations", "name;lat;lon\nKiisa;59,24;24,69")

    again = imported(brigade, "stations", "name;lat;lon\nKiisa VPK;59,24;24,69")

    assert again.findings == [(2, "check_match")]


def test_a_new_phone_in_a_renumbered_list_makes_no_second_member(brigade):
    imported(brigade, "members", "nr;name;phone\n1;Eva Roos;51230001\n2;Uku Kask;51230002")

    rows = "1;Anu Aas;51230003\n2;Eva Roos;51230001\n3;Uku Kask;51230004"
    again = imported(brigade, "members", f"nr;name;phone\n{rows}")

    assert again.tally == {"created": 1, "updated": 2}


def test_a_stations_turnout_time_is_shown(brigade):
    imported(brigade, "stations", "name;turnout\nKiisa;7,5")

    stations = brigade.admin.get("/v1/stations")["items"]

    assert {each["name"]: each["turnout_minutes"] for each in stations}["Kiisa"] == 7.5
