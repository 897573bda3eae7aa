/* Keeping users' text as text: on a terminal, in a report and in a command that is printed. */
#ifndef SEGCOM_REPORT_TEXT_H
#define SEGCOM_REPORT_TEXT_H

#include <stdarg.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

/* Decodes one character. Returns its length in bytes, or 0 if it is not UTF-8. */
size_t segcom_utf8_next(const char *text, uint32_t *code);

/*
 * A copy, to be freed, that is valid UTF-8 and valid in XML: control characters and bytes that are
 * not UTF-8 become \xNN. Line feeds stay only if `keep_lines` is true.
 */
char *segcom_escape(const char *text, bool keep_lines);

/* Prints text escaped as above, line feeds too. */
void segcom_print_text(FILE *out, const char *text);

/* As fprintf(), with the whole result escaped apart from its line feeds. */
__attribute__((format(printf, 2, 3))) void segcom_print(FILE *out, const char *format, ...);

/* Prints one word of a shell command, quoted if it needs to be. */
void segcom_print_quoted(FILE *out, const char *word);

/* The formatted text, to be freed. */
__attribute__((format(printf, 1, 2), returns_nonnull)) char *segcom_format(const char *format, ...);
__attribute__((format(printf, 1, 0), returns_nonnull)) char *segcom_vformat(const char *format,
                                                                            va_list arguments);

enum segcom_colour {
    SEGCOM_PLAIN,
    SEGCOM_BOLD,
    SEGCOM_DIM,
    SEGCOM_RED,
    SEGCOM_GREEN,
    SEGCOM_YELLOW
};

/* The escape sequence; or "" unless `out` is a terminal that has colour and NO_COLOR is unset. */
const char *segcom_colour(FILE *out, enum segcom_colour colour);

/* "Did you mean": start with {.word = typed}, offer each name, and read `best` (maybe NULL). */
struct segcom_guess {
    const char *word, *best;
    size_t distance;
};

void segcom_guess_offer(struct segcom_guess *guess, const char *name);

#endif
