# A first look: a vector on each bus, the glass, and a fault being caught.

.PHONY: run test-tour

# Prints a title and the command, then runs it.
tour = @printf '\n== %s\n$$ %s\n' '$(1)' '$(BUILD)/segcom run $(strip $(2))'; $(BUILD)/segcom run $(2)

run: $(BUILD)/segcom ## Co-simulate a vector on each bus, show the panel, and catch a timing fault
	$(call tour,8080: write and read back,\
		--chip aip31565cr --bus 8080 vectors/aip31565cr/read-back.parallel.vec --quiet)
	$(call tour,6800: read-modify-write,\
		--chip aip31520 --bus 6800 vectors/aip31520/read-modify-write.parallel.vec --quiet)
	$(call tour,I2C: write and read back,--chip aip16c23 vectors/aip16c23/read-back.vec --quiet)
	$(call tour,SPI: draw a picture,\
		--chip aip31567 --bus spi vectors/aip31567/picture.vec --show --quiet)
	$(call tour,One write with a data setup 1 ns short: this must fail,\
		--chip aip31567 --bus 8080 waves/example.vec); test $$? = 1
	@echo
	@echo 'All four buses passed, and the planted fault was caught. Next: make waves, make test.'

test: test-tour
test-tour: $(BUILD)/segcom
	$(Q)$(MAKE) -o $< run >$(BUILD)/tour.log 2>&1 || { cat $(BUILD)/tour.log; exit 1; }
