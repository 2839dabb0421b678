import pytest

from chalicelib.formats.gsm import economical, segments_of


@pytest.mark.parametrize(
    ("text", "language", "sent"),
    [
        ("“Barn” \u2013 it\u2019s on fire…", "en", '"Barn" - it\'s on fire...'),
        ("Calle Martín Peña, 2º, México", "es", "Calle Martin Peña, 2o, México"),
        ("Õunte tee \u2013 põleb", "et", "Õunte tee \u2013 põleb"),
        ("Malá Strana", "en", "Malá Strana"),
    ],
)
def test_a_text_is_changed_only_if_it_then_fits_and_means_the_same(text, language, sent):
    assert economical(text, language) == sent


@pytest.mark.parametrize(
    ("text", "count"),
    [("a" * 160, 1), ("a" * 159 + "€", 2), ("a" * 307, 3), ("õ" * 70, 1), ("🔥" * 36, 2)],
)
def test_segments_are_counted_as_the_networks_do(text, count):
    assert segments_of(text) == count
