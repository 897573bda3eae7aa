// Comes before Verilator's runtime and before the model, and points both at shim.cpp.
#ifndef SEGCOM_SHIM_HOOKS_HPP
#define SEGCOM_SHIM_HOOKS_HPP

#include <cstddef>

#define VL_USER_FINISH
#define VL_USER_STOP
#define VL_USER_FATAL
#define VL_PRINTF segcom_shim_printf
#define VL_TIME_CONTEXT

int segcom_shim_printf(const char *format, ...);

// Whether `value` is the last that this was asked about for `target`. quirks.c adds the calls.
bool segcom_shim_is_scheduled(const void *target, const void *value, size_t size);

#endif
