"""The build backend, as far as install.sh does not try it."""

import tarfile

import build_backend
import ledemu
import pytest


def test_the_source_archive_has_the_sources_and_no_products(tmp_path):
    with tarfile.open(tmp_path / build_backend.build_sdist(tmp_path)) as archive:
        names = {name.removeprefix(f"ledemu-{ledemu.__version__}/") for name in archive.getnames()}
    assert {"PKG-INFO", "pyproject.toml", "CMakeLists.txt", "library/python/build_backend.py",
            "library/c_api.cpp", "docs/python.md"} <= names
    assert not [name for name in names if name.endswith((".o", ".so", ".pyc", ".git"))]


def test_without_cmake_it_says_what_is_needed(tmp_path, monkeypatch):
    monkeypatch.setenv("PATH", str(tmp_path))
    with pytest.raises(SystemExit, match="CMake 3.25"):
        build_backend.build_wheel(tmp_path)
    assert list(tmp_path.iterdir()) == []
