#!/usr/bin/env bash
# Fuzzes the readers under ASan and UBSan. Findings and corpora stay in build-fuzz/.
#
#   scripts/fuzz.sh [SECONDS [READER...]]
set -euo pipefail
cd "$(dirname "$0")/.."
source scripts/packages.sh

seconds=${1:-600}
readers=("${@:2}")
((${#readers[@]} > 0)) || readers=(table rdb watstore usgs_api canada nrfa bom grdc peakfq study)

install_missing "${build_packages[@]}" "${fuzz_packages[@]}"
cmake -S . -B build-fuzz -G Ninja --log-level=WARNING -DCMAKE_CXX_COMPILER=clang++ -DCMAKE_BUILD_TYPE=Fuzz -DFREEBOARD_FUZZ=ON \
    -DCMAKE_CXX_FLAGS="-O1 -gline-tables-only -D_GLIBCXX_ASSERTIONS -fsanitize=address,undefined,fuzzer-no-link -fno-sanitize-recover=all"
cmake --build build-fuzz --target fuzz --parallel "$(nproc)"
for reader in "${readers[@]}"; do
    corpus=build-fuzz/corpus/$reader
    mkdir -p "$corpus"
    if [[ $reader == study ]]; then
        cp configs/init/*.yaml tests/run/study/every_block.yaml "$corpus"
    fi
    FREEBOARD_READER=$reader build-fuzz/fuzz -max_total_time="$seconds" -timeout=30 -max_len=8192 \
        -artifact_prefix="build-fuzz/$reader-" "$corpus" "tests/fuzz/seeds/$reader"
done
