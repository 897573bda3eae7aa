# `make` runs the scoreboard. `make ARGS=+bug` plants a fault in the design, and fails.
.PHONY: run
run: obj_dir/Vbench
	$< $(ARGS)

obj_dir/Vbench: bench.sv
	verilator --binary --top-module bench $$(pkg-config --variable=dpi segcom-ref) $< \
		-MAKEFLAGS 'OPT_FAST=-O0 OPT_GLOBAL=-O0' -LDFLAGS "$$(pkg-config --libs segcom-ref)"
