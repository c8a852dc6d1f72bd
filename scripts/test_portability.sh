#!/usr/bin/env bash
# Builds a shared library with Clang and MPICH in build-clang/, and runs the tests on it. Arguments go to CTest.
set -euo pipefail
cd "$(dirname "$0")/.."
source scripts/packages.sh

install_missing "${build_packages[@]}" "${test_packages[@]}" "${portability_packages[@]}"
cmake -S . -B build-clang -G Ninja --log-level=WARNING -DCMAKE_C_COMPILER=clang -DCMAKE_CXX_COMPILER=clang++ \
    -DMPI_EXECUTABLE_SUFFIX=.mpich -DBUILD_SHARED_LIBS=ON -DFREEBOARD_TESTS=ON -DFREEBOARD_WERROR=ON \
    -DFREEBOARD_UNITY=OFF -DFREEBOARD_PYTHON="$system_python"
cmake --build build-clang --parallel "${CMAKE_BUILD_PARALLEL_LEVEL:-$(nproc)}"

# The tests and the manual call plain mpirun, which on Debian is Open MPI's. MPICH's looks for its proxy beside itself.
mkdir -p build-clang/launcher
ln -sf "$(command -v mpirun.mpich)" build-clang/launcher/mpirun
ln -sf "$(command -v hydra_pmi_proxy)" build-clang/launcher/hydra_pmi_proxy
export PATH="$PWD/build-clang/launcher:$PATH"
export HYDRA_LAUNCHER=fork HYDRA_IFACE=lo UCX_TLS=self,sm

# MPICH's launcher listens on every interface, so the tests get a network of their own that has only loopback.
# shellcheck disable=SC2016
unshare --map-root-user --net bash -c 'ip link set lo up && ctest --test-dir build-clang --verbose --parallel 2 "$@"' \
    ctest "$@"
