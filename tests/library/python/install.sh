#!/usr/bin/env bash
# install.sh wheel|git PYTHON LIBRARY: installs the package with pip, without an index, and runs the
# example's tests on it outside the checkout.
set -euo pipefail
checkout=$(cd "$(dirname "${BASH_SOURCE[0]}")/../../.." && pwd)
python=$2
library=$3
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
trap 'echo "Failed at line $LINENO: $BASH_COMMAND" >&2' ERR
set -o errtrace
cd "$scratch"
unset PYTHONPATH LEDEMU_LIBRARY LD_LIBRARY_PATH

if ! "$python" -m venv --system-site-packages venv || ! command -v git readelf >/dev/null; then
    echo "Skipped: it needs python3-venv, git and readelf."
    exit 77
fi
pip=(venv/bin/pip --isolated --disable-pip-version-check --no-cache-dir)
installed=$(venv/bin/python -c 'import sysconfig; print(sysconfig.get_path("platlib"))')/ledemu

install_wheel() {
    "$python" "$checkout/library/python/build_backend.py" "$library" packages
    "${pip[@]}" install --no-index packages/ledemu-*.whl
}

install_git() {
    unset "${!GIT_@}"
    "$checkout/tests/package/snapshot.sh" ledemu.git
    if command -v ninja >/dev/null; then export CMAKE_GENERATOR=Ninja; fi
    # A build type that CMake does not know has no optimisation, which is the quickest.
    CMAKE_BUILD_TYPE=None "${pip[@]}" install --no-index "git+file://$scratch/ledemu.git"
    readelf --dynamic "$installed/libledemu.so" >needed
    [[ $(<needed) == *libc.so* && $(<needed) != *libfmt* ]]
}

"install_$1"
[[ -f $installed/py.typed ]]
venv/bin/python - "$installed" <<'END'
import importlib.metadata, pathlib, sys
import ledemu
assert ledemu.__version__ == importlib.metadata.version("ledemu")
assert sys.argv[1] + "/libledemu.so" in pathlib.Path("/proc/self/maps").read_text()
END
cp -R "$checkout/examples/python" example
venv/bin/python -m pytest -q example
"${pip[@]}" uninstall --yes ledemu
[[ ! -e $installed ]]
