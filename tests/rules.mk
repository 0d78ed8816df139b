# Tests, linters, benchmarks, fuzzing and the docs' pictures. Included by the Makefile.

$(BUILD)/plain_cairo: $(BUILD)/tests/bench/plain_cairo.o $(CORE)
	@$(LINK) -o $@ $^ $(LIBS)

$(BUILD)/scalar_grid: tests/bench/scalar_grid.c
	@$(CC) -std=c17 -O2 -o $@ $< -lm
