#!/usr/bin/env bash
# Runs clang-tidy on the C++ files that it is given.
#
# Nearly all of clang-tidy's time goes to the system's headers, so a few files of one folder are first checked as
# one. Their private names may clash, so on any complaint each is checked alone, and only that verdict counts.
set -euo pipefail
cd "$(dirname "$0")/.."

files_per_group=6

# Clang cannot read GCC's precompiled headers. Going without them also shows any include that a file lacks.
cmake -S . -B build/tidy --log-level=WARNING -DFREEBOARD_TESTS=ON -DCMAKE_DISABLE_PRECOMPILE_HEADERS=ON \
    -DFREEBOARD_UNITY=OFF >/dev/null

check_group() {
    local file includes=() status=0
    for file in "${@:2}"; do
        includes+=(--extra-arg=-include --extra-arg="$PWD/$file")
    done
    if (($# > 1)) && clang-tidy -p build/tidy --quiet --checks=-bugprone-suspicious-include "${includes[@]}" "$1" &>/dev/null; then
        return
    fi
    for file in "$@"; do
        clang-tidy -p build/tidy --quiet "$file" 2> >(grep -v 'warnings\? generated' >&2) || status=1
    done
    return "$status"
}
export -f check_group

# One line for each group. A program, or a file that Highway compiles many times over, stands alone.
groups() {
    local file group=()
    while read -r file; do
        if grep -qE 'foreach_target|^int main\(|CATCH_CONFIG_MAIN' "$file"; then
            echo "$file"
            continue
        fi
        if ((${#group[@]} == files_per_group)) || [[ ${#group[@]} -gt 0 && ${group[0]%/*} != "${file%/*}" ]]; then
            echo "${group[*]}"
            group=()
        fi
        group+=("$file")
    done < <(printf '%s\n' "$@" | sort)
    echo "${group[*]}"
}

groups "$@" | xargs --no-run-if-empty -L 1 -P "$(nproc)" bash -c 'check_group "$@"' tidy
