.PHONY: run
run: platform
	./platform

platform: main.cpp
	$(CXX) -std=c++17 $< $$(pkg-config --cflags --libs segcom systemc) -o $@
