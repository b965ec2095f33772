import pytest

from tasks.runtime.run_folder import folder_name, new_run_folder


def test_a_failed_run_leaves_nothing(tmp_path):
    with pytest.raises(RuntimeError), new_run_folder(tmp_path / "a") as (work, _):
        (work / "half.parquet").touch()
        raise RuntimeError
    assert not list((tmp_path / "a").iterdir())


def test_abandoned_work_is_cleared_and_live_work_is_not(tmp_path):
    (tmp_path / "a" / ".partial-deadbeef").mkdir(parents=True)
    with new_run_folder(tmp_path / "a") as (work, first):
        (work / "t.parquet").touch()
        with new_run_folder(tmp_path / "a") as (_, second):
            assert not first.exists()
    assert set((tmp_path / "a").iterdir()) == {first, second}
    assert (first / "t.parquet").exists()


@pytest.mark.parametrize(
    ("name", "folder"),
    [("Hassi R'Mel 48\"", "Hassi-R-Mel-48"), ("../..", "line"), ("NUL", "NUL-line"), ("Réseau", "Réseau")],
)
def test_folder_names(name, folder):
    assert folder_name(name) == folder
