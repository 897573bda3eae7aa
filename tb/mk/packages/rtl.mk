PACKAGES_synth += yosys
