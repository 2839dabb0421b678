import zipfile

import pytest

from chalicelib.core.errors import StateError
from rebato.aws import archives, layer


def unpacked_wheel(folder, *platforms):
    (described := folder / "maps-1.0.dist-info").mkdir()
    (described / "WHEEL").write_text("".join(f"Tag: cp311-cp311-{each}\n" for each in platforms))
    return folder


@pytest.mark.parametrize(
    "platforms",
    [["any"], ["manylinux2014_x86_64"], ["manylinux_2_39_x86_64", "manylinux_2_24_x86_64"]],
)
def test_a_wheel_that_lambdas_glibc_can_load_is_taken(tmp_path, platforms):
    assert archives.check_wheels(unpacked_wheel(tmp_path, *platforms)) is None


@pytest.mark.parametrize(
    "platform",
    ["linux_x86_64", "manylinux_2_39_x86_64", "manylinux2014_aarch64", "macosx_11_0_arm64"],
)
def test_a_wheel_built_for_another_system_is_refused_by_name(tmp_path, platform):
    with pytest.raises(StateError, match=f"maps-1.0 is built for {platform}"):
        archives.check_wheels(unpacked_wheel(tmp_path, platform))


def test_zips_that_fit_alone_but_not_together_are_refused(tmp_path, monkeypatch):
    monkeypatch.setattr(archives, "MAX_UNPACKED_BYTES", 150)
    with zipfile.ZipFile(path := tmp_path / "each.zip", "w") as archive:
        archive.writestr("library", b"x" * 100)
    archives.check_fits(path)

    with pytest.raises(StateError, match="Lambda takes"):
        layer.check_pair(path, path)


def test_the_layer_has_a_new_name_only_when_its_libraries_change(tmp_path, monkeypatch):
    monkeypatch.setattr(layer, "shipped_file", lambda name: tmp_path / name)

    def digest_for(requirement):
        (tmp_path / "requirements-reading.txt").write_text(requirement)
        return layer.layer_digest()

    assert digest_for("maps==1") == digest_for("maps==1") != digest_for("maps==2")
