# `make` runs the host at 50 MHz. `make PERIOD_NS=10` runs it too fast, and fails.
PERIOD_NS ?= 20

.PHONY: run
run: obj_dir/Vhost
	$< $(PERIOD_NS)

obj_dir/Vhost: host.v main.cpp
	SYSTEMC_INCLUDE=$$(pkg-config --variable=includedir systemc) \
	SYSTEMC_LIBDIR=$$(pkg-config --variable=libarchdir systemc) \
	verilator --sc --exe --build --timescale 1ns/1ps $^ -MAKEFLAGS 'OPT_FAST=-O0 OPT_GLOBAL=-O0' \
		-CFLAGS "-std=c++17 $$(pkg-config --cflags segcom)" -LDFLAGS "$$(pkg-config --libs segcom)"
