# `make` tests the driver. `make bug` tests it with a timing bug, and fails.
# LIBRARY=segcom-ref uses the reference alone.
LIBRARY ?= segcom
FLAGS = $(shell pkg-config --cflags --libs $(LIBRARY) cmocka)

.PHONY: run bug
run bug:
	$(CC) $(if $(filter bug,$@),-DWITH_BUG) display.c test_display.c $(FLAGS) -o test_display
	./test_display
