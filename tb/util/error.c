#include "tb/util/error.h"

#include <stdarg.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

void segcom_error_set(struct segcom_error *error, const char *format, ...)
{
    /* Through a copy, so that an argument may be the error's own text. */
    struct segcom_error next;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(next.text, sizeof next.text, format, arguments);
    va_end(arguments);
    *error = next;
}

static void *or_exit(void *memory)
{
    if (!memory) {
        fputs("segcom: out of memory\n", stderr);
        exit(2);
    }
    return memory;
}

void *segcom_alloc(size_t size)
{
    return or_exit(calloc(1, size ? size : 1));
}

char *segcom_strdup(const char *text)
{
    return or_exit(strdup(text));
}

void *segcom_grow(void *array, size_t *capacity, size_t count, size_t element_size)
{
    if (array && count <= *capacity)
        return array;
    if (count > SIZE_MAX / 4 / element_size)
        return or_exit(NULL);
    *capacity = count + count / 2 + 8;
    return or_exit(realloc(array, *capacity * element_size));
}
