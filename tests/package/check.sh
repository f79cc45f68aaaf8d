#!/usr/bin/env bash
# check.sh installed|debian|fetched BUILD_FOLDER: uses ledemu as others get it, outside the checkout.
set -euo pipefail
checkout=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
build=$(cd "$2" && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
trap 'echo "Failed at line $LINENO: $BASH_COMMAND" >&2' ERR
set -o errtrace
cd "$scratch"
cp -R "$checkout/tests/package/consumer" .
PATH=$PATH:/usr/sbin

skip_without() {
    local tool
    for tool in "$@"; do
        command -v "$tool" >/dev/null && continue
        echo "Skipped: $tool is not installed."
        exit 77
    done
}

# build_and_test SOURCE_FOLDER [CMAKE_ARGUMENT]...
build_and_test() {
    rm -rf out
    cmake -S "$1" -B out "${@:2}"
    cmake --build out
    ctest --test-dir out --output-on-failure --no-tests=error
}

# check_command PREFIX: the command runs examples, and finds its files in lib/ledemu/.
check_command() {
    "$1/bin/ledemu" run --strict --chip lp55231 "$1/share/ledemu/examples/blink.hex" --csv out.csv
    grep -q ',16,255,100,17.5,' out.csv
    [[ $("$1/bin/ledemu" host --chip lp55231 -- i2cget -y 1 0x32 0x26) == 0xaf ]]
    "$1/bin/ledemu" host --bus 987654 --chip lp5562 -- \
        "$1/bin/ledemu" device --bus 987654 --chip lp5562 --experiments >experiments.txt
    grep -q '| agrees' experiments.txt
    "$1/bin/ledemu" sketch --strict --chip lp55231 "$1/share/ledemu/examples/comet" \
        --pin 4=EN --pin 2=INT --time 2s >serial.txt
    grep -q 'lap 1' serial.txt
}

check_installed() {
    skip_without pkg-config nm groff i2cget
    cmake --install "$build" --prefix "$scratch/first" >/dev/null
    mv first moved
    local prefix=$scratch/moved
    check_command "$prefix"
    [[ -z $(groff -man -ww -z "$prefix/share/man/man1/ledemu.1" 2>&1) ]]
    [[ $(cd "$prefix/include" && echo */*) == 'ledemu/ledemu.h ledemu/ledemu.hpp' ]]

    local library flags strict=(-pedantic -Wall -Wextra -Wshadow -Wconversion -Werror)
    library=$(find "$prefix" -name libledemu.so)
    diff <(nm -D --defined-only --format=just-symbols "$library" | sort) \
        <(grep -o '\bledemu_[a-z0-9_]*(' "$prefix/include/ledemu/ledemu.h" | tr -d '(' | sort)

    read -ra flags <<<"$(PKG_CONFIG_PATH=${library%/*}/pkgconfig pkg-config --cflags --libs ledemu)"
    "${CC:-cc}" -std=c99 "${strict[@]}" consumer/consumer.c "${flags[@]}" -o plain
    ./plain
    "${CXX:-c++}" -std=c++11 "${strict[@]}" -I"$prefix/include" -fsyntax-only -x c++ - \
        <<<'#include <ledemu/ledemu.hpp>'

    build_and_test consumer -DCMAKE_PREFIX_PATH="$prefix"
    build_and_test "$prefix/share/ledemu/examples/driver_test" -DCMAKE_PREFIX_PATH="$prefix"
}

check_debian() {
    skip_without dpkg-deb dpkg-shlibdeps file i2cget
    cpack --config "$build/CPackConfig.cmake" -B packages
    mkdir archive
    tar -xzf packages/ledemu-*.tar.gz -C archive --strip-components=1
    dpkg-deb --extract packages/ledemu_*.deb root
    diff -r archive root/usr
    [[ $(dpkg-deb --field packages/ledemu_*.deb Depends) == *libfmt* ]]
    check_command "$scratch/root/usr"
    build_and_test consumer -DCMAKE_PREFIX_PATH="$scratch/root/usr"
}

check_fetched() {
    skip_without git
    unset "${!GIT_@}"
    "$checkout/tests/package/snapshot.sh" ledemu.git

    build_and_test consumer -DURL="file://$scratch/ledemu.git" \
        -DCMAKE_UNITY_BUILD=ON -DCMAKE_UNITY_BUILD_BATCH_SIZE=32 --no-warn-unused-cli \
        -DCMAKE_DISABLE_FIND_PACKAGE_{GTest,CLI11,benchmark,nlohmann_json}=ON
    ctest --test-dir out --show-only | grep -x 'Total Tests: 1'
    [[ ! -e out/_deps/ledemu-build/tests && ! -e out/_deps/ledemu-build/bin/ledemu ]]
    cmake --install out --prefix "$scratch/theirs"
    [[ ! -e theirs ]]
}

"check_$1"
