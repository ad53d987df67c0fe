#!/bin/bash
# Controllers with the DISCON interface: the FMU under ROSCO, and the bridge between ROSCO and a host.
set -euo pipefail

root=$PWD example=$PWD/examples/discon tests=$PWD/tests/outside
strict=(-std=c99 -Wall -Wextra -Werror -pedantic)
export OPENBLAS_NUM_THREADS=1
cd "$SCRATCH"

axflux sdk sdk
cmake -S "$example/bridge" -B build -DCMAKE_PREFIX_PATH="$PWD/sdk" -DCMAKE_C_FLAGS="${strict[*]} -g" >/dev/null
cmake --build build >/dev/null
cc "${strict[@]}" -shared -fPIC "$tests/c/discon_mock.c" -o mock.so

# ROSCO prints its progress on standard output, and the checks their findings on standard error.
python -B "$tests/rosco_turbine.py" >/dev/null
python -B "$tests/rosco_bridge.py" >/dev/null

cc "${strict[@]}" -I"$example/bridge" "$tests/c/discon_host.c" "$example/bridge/system.c" -ldl -o host
cp "$example/generator.toml" .
sed 's/libdiscon.so/mock.so/; s/DISCON.IN/mock.in/; s/^#\([a-z]\)/\1/' "$example/bridge.in" >bridge.in
valgrind --quiet --error-exitcode=1 --leak-check=full --errors-for-leak-kinds=all \
    ./host build/axflux_discon.so bridge.in >/dev/null
echo "the bridge is clean under valgrind"

axflux sdk windows --library "$root/dist/axflux.dll"
cmake -S "$example/bridge" -B windows/build -DCMAKE_PREFIX_PATH="$PWD/windows" -DCMAKE_C_FLAGS="${strict[*]}" \
    -DCMAKE_SYSTEM_NAME=Windows -DCMAKE_C_COMPILER=x86_64-w64-mingw32-gcc >/dev/null
cmake --build windows/build >/dev/null
x86_64-w64-mingw32-objdump -p windows/build/axflux_discon.dll | grep -E '\] DISCON$' >/dev/null
echo "the bridge builds for Windows"
