#!/usr/bin/env bash
# Formatters and analysers on the plain files of the built-in groups. With --write it formats them instead.
set -uo pipefail
cd "$(dirname "$0")/.."
PATH=$PWD/.venv/bin:$PWD/node_modules/.bin:$PATH

passed=0
failed=0

# Runs the command on all files with one of the extensions, if there are any.
on() {
    local extensions=$1 files
    shift
    mapfile -t files < <(find templates -type f | grep -E "\.($extensions)$" | sort)
    ((${#files[@]} > 0)) || return 0
    if "$@" "${files[@]}"; then passed=$((passed + 1)); else failed=$((failed + 1)); fi
}

# A file may be a part of a larger one, so its names may be declared or used elsewhere. The tests lint the whole.
# The harness is C99, which has no strtok_r.
analyse() {
    cppcheck --quiet --error-exitcode=1 --enable=warning,portability,performance --inline-suppr --library=posix \
        --suppress=strtokCalled "$@"
}

if [[ ${1:-} == --write ]]; then
    on 'c|h|cpp|hpp' clang-format -i
    on py ruff format --quiet --no-cache
    on 'ts|js|css|json' prettier --write --log-level warn
    on rs rustfmt --edition 2021
else
    on 'c|h|cpp|hpp' clang-format --dry-run --Werror
    on 'c|h' analyse --language=c --std=c99
    on 'cpp|hpp' analyse --language=c++ --std=c++17
    on py ruff format --check --quiet --no-cache
    on py ruff check --quiet --no-cache --ignore F821
    on 'ts|js|css|json' prettier --check --log-level warn
    on rs rustfmt --check --edition 2021
fi
echo "$passed passed, $failed failed"
((failed == 0))
