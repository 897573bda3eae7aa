# segcom's Verilog in your own bench, by instance and by bind, under Icarus and Verilator.
#   make [icarus|verilator]               passes
#   make [icarus|verilator] ARGS=+fast    fails, and says which limits the host breaks

RTL_DIR ?= $(shell pkg-config --variable=rtldir segcom)
export SEGCOM_RTL := $(abspath $(RTL_DIR))
OUT ?= build

.PHONY: all icarus verilator clean
.SECONDARY:

all: icarus verilator
icarus: icarus-instance icarus-serial
verilator: verilator-instance verilator-serial

$(OUT)/instance.vvp $(OUT)/instance/Vinstance_tb: instance_tb.v parallel_host.v
$(OUT)/serial.vvp $(OUT)/serial/Vserial_tb: serial_tb.v lcd_checker.v serial_bind.sv

$(OUT)/%.vvp:
	mkdir -p $(@D)
	iverilog -g2012 -c "$$SEGCOM_RTL/library.f" -o $@ $^

$(OUT)/instance/Vinstance_tb $(OUT)/serial/Vserial_tb:
	mkdir -p $(@D)
	verilator --binary --timing -f "$$SEGCOM_RTL/library.f" --Mdir $(@D) $(VERILATOR_FLAGS) $^

icarus-%: $(OUT)/%.vvp
	vvp -n $< $(ARGS)

verilator-instance: $(OUT)/instance/Vinstance_tb
	$< $(ARGS)

verilator-serial: $(OUT)/serial/Vserial_tb
	$< $(ARGS)

clean:
	rm -rf $(OUT)
