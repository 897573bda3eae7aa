# segcom's AiP16C23 under cocotb 2 and Icarus. Needs `pip install cocotb`.

RTL_DIR ?= $(shell pkg-config --variable=rtldir segcom)
export SEGCOM_RTL := $(abspath $(RTL_DIR))

SIM := icarus
VERILOG_SOURCES := lcd_board.v
COMPILE_ARGS := -c "$$SEGCOM_RTL/library.f"
COCOTB_TOPLEVEL := lcd_board
COCOTB_TEST_MODULES := test_lcd

include $(shell cocotb-config --makefiles)/Makefile.sim
