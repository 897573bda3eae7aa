#include "tb/util/lines.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

enum {
    READ_SIZE = 128 * 1024
};

bool segcom_lines_start(struct segcom_lines *lines, struct segcom_input *input, size_t max_length)
{
    *lines = (struct segcom_lines){.input = input, .max_length = max_length, .failed = !input};
    if (!input)
        return false;
    lines->name = segcom_input_name(input);
    lines->buffer = segcom_alloc(1);
    return true;
}

/* Moves the unfinished line to the front and reads on behind it. */
static bool refill(struct segcom_lines *lines, struct segcom_error *error)
{
    size_t size;
    lines->end -= lines->begin;
    if (lines->begin)
        memmove(lines->buffer, lines->buffer + lines->begin, lines->end);
    lines->begin = 0;
    lines->buffer = segcom_grow(lines->buffer, &lines->capacity, lines->end + READ_SIZE + 1, 1);
    if (!segcom_input_read(lines->input, lines->buffer + lines->end, READ_SIZE, &size, error))
        return false;
    lines->end += size;
    lines->buffer[lines->end] = '\0';
    lines->exhausted = !size;
    return true;
}

/* Reads until the buffer holds the whole of the next line, and sets its length. */
static bool find_end(struct segcom_lines *lines, struct segcom_error *error)
{
    for (lines->length = 0;;) {
        if (lines->after_cr && lines->begin < lines->end) {
            lines->begin += lines->buffer[lines->begin] == '\n';
            lines->after_cr = false;
        }
        const char *text = lines->buffer + lines->begin;
        lines->length += strcspn(text + lines->length, "\r\n");
        if (lines->length > lines->max_length)
            return segcom_fail(error, "%s:%" PRIu64 ": the line is over the limit of %zu bytes",
                               lines->name, lines->number + 1, lines->max_length);
        lines->unterminated = lines->begin + lines->length == lines->end;
        if (!lines->unterminated && !text[lines->length])
            return segcom_fail(error, "%s:%" PRIu64 ": a zero byte: this is not a text file",
                               lines->name, lines->number + 1);
        if (!lines->unterminated || lines->exhausted)
            return true;
        if (!refill(lines, error))
            return false;
    }
}

bool segcom_lines_next(struct segcom_lines *lines, struct segcom_error *error)
{
    lines->failed = lines->failed || !find_end(lines, error);
    if (lines->failed || lines->begin == lines->end)
        return false;
    lines->text = lines->buffer + lines->begin;
    lines->after_cr = lines->text[lines->length] == '\r';
    lines->text[lines->length] = '\0';
    lines->begin += lines->length + !lines->unterminated;
    lines->number++;
    /* Files joined with `cat` have a byte-order mark at each seam. */
    if (lines->length >= 3 && memcmp(lines->text, "\xEF\xBB\xBF", 3) == 0) {
        lines->text += 3;
        lines->length -= 3;
    }
    return true;
}

void segcom_lines_close(struct segcom_lines *lines)
{
    segcom_input_close(lines->input);
    free(lines->buffer);
    *lines = (struct segcom_lines){.failed = lines->failed};
}
