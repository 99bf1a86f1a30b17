import pytest

from viraly.site.cache import made


def test_an_interrupted_step_is_done_again_and_a_finished_one_is_not(tmp_path, monkeypatch):
    monkeypatch.setenv("VIRALY_CACHE", str(tmp_path))

    def interrupted(folder):
        (folder / "half").touch()
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        made("step", ["input"], interrupted)
    folder = made("step", ["input"], lambda into: (into / "whole").touch())
    assert [path.name for path in folder.iterdir()] == ["whole"]
    assert made("step", ["input"], interrupted) == folder
    assert made("step", ["other input"], lambda _: None) != folder
