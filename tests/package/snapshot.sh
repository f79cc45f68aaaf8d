#!/usr/bin/env bash
# snapshot.sh FOLDER: makes a bare repository of the checkout's files as they are now, whatever
# state the checkout's own repository is in.
set -euo pipefail
checkout=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
unset "${!GIT_@}"
export GIT_CONFIG_GLOBAL=/dev/null GIT_CONFIG_NOSYSTEM=1

git init --quiet --bare --initial-branch=main "$1"
git=(git --git-dir="$(cd "$1" && pwd)" --work-tree="$checkout" -C "$checkout")
"${git[@]}" add --all
"${git[@]}" -c user.name=test -c user.email=test@invalid commit --quiet --message=Snapshot
