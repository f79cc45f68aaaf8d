"""Builds ledemu's wheel, with the standard library alone so that pip has nothing to fetch.

pip calls the hooks of PEP 517, which compile the library. As a program it packs a library that is
built already:

    build_backend.py LIBRARY FOLDER
"""

import base64
import hashlib
import io
import os
import re
import shutil
import subprocess
import sys
import sysconfig
import tarfile
import tempfile
import zipfile
from pathlib import Path

PACKAGE = Path(__file__).resolve().parent / "ledemu"
ROOT = PACKAGE.parents[2]
VERSION = re.findall(r"project\(ledemu VERSION (\S+)", (ROOT / "CMakeLists.txt").read_text())[0]
NAME = f"ledemu-{VERSION}"
TAG = "py3-none-" + re.sub(r"[-.]", "_", sysconfig.get_platform())


def prepare_metadata_for_build_wheel(metadata_directory: str,
                                     config_settings: object = None) -> str:
    folder = Path(metadata_directory, f"{NAME}.dist-info")
    folder.mkdir(exist_ok=True)
    (folder / "METADATA").write_bytes(_metadata())
    return folder.name


def build_wheel(wheel_directory: str, config_settings: object = None,
                metadata_directory: str | None = None) -> str:
    with tempfile.TemporaryDirectory() as build:
        return pack_wheel(_compile_library(Path(build)), Path(wheel_directory)).name


def build_sdist(sdist_directory: str, config_settings: object = None) -> str:
    def without_products(member: tarfile.TarInfo) -> tarfile.TarInfo | None:
        name = Path(member.name).name
        is_product = re.fullmatch(r"build(-.*)?|dist|node_modules|__pycache__|\..*|PKG-INFO", name)
        return None if is_product else member

    path = Path(sdist_directory, f"{NAME}.tar.gz")
    with tarfile.open(path, "w:gz") as archive:
        archive.add(ROOT, NAME, filter=without_products)
        member = tarfile.TarInfo(f"{NAME}/PKG-INFO")
        member.size = len(_metadata())
        archive.addfile(member, io.BytesIO(_metadata()))
    return path.name


def pack_wheel(library: Path, folder: Path) -> Path:
    files = {f"ledemu/{path.name}": path.read_bytes()
             for path in sorted(PACKAGE.iterdir()) if path.suffix in (".py", ".typed")}
    files["ledemu/libledemu.so"] = _stripped(library)
    info = f"{NAME}.dist-info"
    files[f"{info}/LICENSE"] = (ROOT / "LICENSE").read_bytes()
    files[f"{info}/METADATA"] = _metadata()
    files[f"{info}/WHEEL"] = (
        f"Wheel-Version: 1.0\nGenerator: ledemu\nRoot-Is-Purelib: false\nTag: {TAG}\n".encode())
    record = [f"{name},sha256={_digest(data)},{len(data)}\n" for name, data in files.items()]
    files[f"{info}/RECORD"] = "".join([*record, f"{info}/RECORD,,\n"]).encode()

    folder.mkdir(parents=True, exist_ok=True)
    unfinished = folder / f".{NAME}.tmp"
    with zipfile.ZipFile(unfinished, "w") as wheel:
        for name, data in files.items():
            member = zipfile.ZipInfo(name)  # It has a fixed date, so the bytes are repeatable.
            member.external_attr = 0o100644 << 16
            wheel.writestr(member, data, zipfile.ZIP_DEFLATED)
    return unfinished.replace(folder / f"{NAME}-{TAG}.whl")


def _compile_library(build: Path) -> Path:
    """CMake reads its own environment variables, such as CXX and CMAKE_BUILD_TYPE."""
    needs = "a C++20 compiler, CMake 3.25 and fmt 9 (on Debian: g++ cmake make libfmt-dev)"
    jobs = os.environ.get("CMAKE_BUILD_PARALLEL_LEVEL") or str(os.cpu_count() or 1)
    try:
        subprocess.run(["cmake", "-S", ROOT, "-B", build, "-DLEDEMU_HEADER_ONLY_FMT=ON",
                        "-DLEDEMU_COMMAND=OFF", "-DLEDEMU_INSTALL=OFF", "-DCMAKE_UNITY_BUILD=ON",
                        "-DCMAKE_UNITY_BUILD_BATCH_SIZE=32"], check=True)
        subprocess.run(["cmake", "--build", build, "--target", "ledemu_library", "-j", jobs],
                       check=True)
    except (OSError, subprocess.CalledProcessError) as error:
        raise SystemExit(f"error: cannot build ledemu's library, which needs {needs}: {error}")
    return build / "lib" / ("libledemu.dylib" if sys.platform == "darwin" else "libledemu.so")


def _stripped(library: Path) -> bytes:
    if not shutil.which("strip"):
        return library.read_bytes()
    with tempfile.TemporaryDirectory() as folder:
        copy = Path(shutil.copy(library, folder))
        subprocess.run(["strip", "-x", copy], check=True)
        return copy.read_bytes()


def _metadata() -> bytes:
    return f"""\
Metadata-Version: 2.1
Name: ledemu
Version: {VERSION}
Summary: Cycle-accurate emulator of TI's LED lighting chips
License: MIT
Classifier: Typing :: Typed
Requires-Python: >=3.10
Description-Content-Type: text/markdown

""".encode() + (ROOT / "docs" / "python.md").read_bytes()


def _digest(data: bytes) -> str:
    return base64.urlsafe_b64encode(hashlib.sha256(data).digest()).rstrip(b"=").decode()


if __name__ == "__main__":
    if len(sys.argv) != 3 or not Path(sys.argv[1]).is_file():
        sys.exit("Usage: build_backend.py LIBRARY FOLDER, where LIBRARY is a built libledemu.so")
    print(pack_wheel(Path(sys.argv[1]), Path(sys.argv[2])))
