#!/bin/sh
# Runs the cocotb and FuseSoC examples of the segcom that pkg-config finds, in a scratch folder.
set -eu
unset MAKEFLAGS MAKELEVEL

rtl=$(pkg-config --variable=rtldir segcom)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cp -r "$rtl/../examples/cocotb" "$rtl/../examples/verilog" "$scratch"
cd "$scratch"

# expect pass|fail TEXT COMMAND...
expect() {
    wanted=$1 text=$2
    shift 2
    if "$@" >log 2>&1; then got=pass; else got=fail; fi
    if [ "$got" != "$wanted" ] || ! grep -qF "$text" log; then
        cat log
        echo "'$*' should $wanted and print '$text'" >&2
        exit 1
    fi
    echo "ok: $text"
}

sim() {
    fusesoc --cores-root "$rtl" --cores-root verilog run --target sim segcom_example "$@"
}

expect pass 'TESTS=2 PASS=2 FAIL=0' make -C cocotb
expect pass 'tLOW: clock low time is 1.25 us, AiP16C23 at 3.3 V needs 1.3 us' make -C cocotb
expect pass 'in all: errors 0, warnings 0' sim
expect fail 'tDH8: data hold is 16 ns' sim --fast
