#include "tb/report/text.h"

#include "tb/util/error.h"

#include <ctype.h>
#include <stdarg.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

size_t segcom_utf8_next(const char *text, uint32_t *code)
{
    static const uint32_t least[] = {0, 0, 0x80, 0x800, 0x10000};
    const unsigned char *bytes = (const unsigned char *)text;
    *code = bytes[0];
    if (*code < 0x80)
        return 1;
    if (*code < 0xC0 || *code > 0xF4)
        return 0;
    size_t length = *code < 0xE0 ? 2 : *code < 0xF0 ? 3 : 4;
    *code &= 0x7FU >> length;
    for (size_t i = 1; i < length; i++) {
        if ((bytes[i] & 0xC0) != 0x80)
            return 0;
        *code = *code << 6 | (bytes[i] & 0x3FU);
    }
    bool surrogate = *code >= 0xD800 && *code <= 0xDFFF;
    return *code < least[length] || *code > 0x10FFFF || surrogate ? 0 : length;
}

/* The length of the next character, or 0 if it would steer a terminal or XML forbids it. */
static size_t printable_length(const char *text)
{
    uint32_t code;
    size_t length = segcom_utf8_next(text, &code);
    bool control = code < 0x20 || (code >= 0x7F && code <= 0x9F);
    bool reorders = (code >= 0x2028 && code <= 0x202E) || (code >= 0x2066 && code <= 0x2069);
    return control || reorders || code == 0xFFFE || code == 0xFFFF ? 0 : length;
}

char *segcom_escape(const char *text, bool keep_lines)
{
    char *copy = segcom_alloc(4 * strlen(text) + 1);
    char *end = copy;
    while (*text) {
        size_t length = keep_lines && *text == '\n' ? 1 : printable_length(text);
        if (length)
            end = mempcpy(end, text, length);
        else
            end += snprintf(end, sizeof "\\xFF", "\\x%02X", (unsigned char)*text);
        text += length ? length : 1;
    }
    return copy;
}

static void print_escaped(FILE *out, const char *text, bool keep_lines)
{
    char *escaped = segcom_escape(text, keep_lines);
    fputs(escaped, out);
    free(escaped);
}

void segcom_print_text(FILE *out, const char *text)
{
    print_escaped(out, text, false);
}

char *segcom_vformat(const char *format, va_list arguments)
{
    va_list again;
    va_copy(again, arguments);
    int length = vsnprintf(NULL, 0, format, again);
    va_end(again);
    size_t size = length < 0 ? 1 : (size_t)length + 1;
    char *text = segcom_alloc(size);
    vsnprintf(text, size, format, arguments);
    return text;
}

char *segcom_format(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    char *text = segcom_vformat(format, arguments);
    va_end(arguments);
    return text;
}

void segcom_print(FILE *out, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    char *text = segcom_vformat(format, arguments);
    va_end(arguments);
    print_escaped(out, text, true);
    free(text);
}

static bool is_printable(const char *text)
{
    for (size_t length; *text; text += length) {
        length = printable_length(text);
        if (!length)
            return false;
    }
    return true;
}

/* $'...' is the only quoting that can spell a control character without sending it. */
static void print_dollar_quoted(FILE *out, const char *word)
{
    fputs("$'", out);
    for (const unsigned char *c = (const unsigned char *)word; *c; c++) {
        if (*c < 0x20 || *c > 0x7E || *c == '\'' || *c == '\\')
            fprintf(out, "\\%03o", *c);
        else
            fputc(*c, out);
    }
    fputc('\'', out);
}

void segcom_print_quoted(FILE *out, const char *word)
{
    static const char safe[] =
        "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789_-+=.,/:@%";
    if (*word && !word[strspn(word, safe)]) {
        fputs(word, out);
    } else if (!is_printable(word)) {
        print_dollar_quoted(out, word);
    } else {
        fputc('\'', out);
        for (; *word; word++) {
            if (*word == '\'')
                fputs("'\\''", out);
            else
                fputc(*word, out);
        }
        fputc('\'', out);
    }
}

const char *segcom_colour(FILE *out, enum segcom_colour colour)
{
    static const char *const sequences[] = {
        [SEGCOM_PLAIN] = "\033[0m",  [SEGCOM_BOLD] = "\033[1m",     [SEGCOM_DIM] = "\033[2m",
        [SEGCOM_RED] = "\033[1;31m", [SEGCOM_GREEN] = "\033[1;32m", [SEGCOM_YELLOW] = "\033[1;33m"};
    const char *no_colour = getenv("NO_COLOR");
    const char *terminal = getenv("TERM");
    if ((no_colour && *no_colour) || (terminal && !strcmp(terminal, "dumb")))
        return "";
    return isatty(fileno(out)) ? sequences[colour] : "";
}

enum {
    LONGEST_NAME = 32
};

static size_t least_of(size_t a, size_t b)
{
    return a < b ? a : b;
}

static bool same_letter(char a, char b)
{
    return tolower((unsigned char)a) == tolower((unsigned char)b);
}

/* Insertions, deletions, changes and swaps of neighbours, ignoring case. */
static size_t edit_distance(const char *a, size_t rows, const char *b, size_t columns)
{
    size_t d[LONGEST_NAME + 1][LONGEST_NAME + 1] = {0};
    for (size_t i = 0; i <= rows; i++) {
        for (size_t j = 0; j <= columns; j++) {
            d[i][j] = i + j;
            if (i == 0 || j == 0)
                continue;
            d[i][j] = least_of(least_of(d[i - 1][j], d[i][j - 1]) + 1,
                               d[i - 1][j - 1] + !same_letter(a[i - 1], b[j - 1]));
            if (i > 1 && j > 1 && same_letter(a[i - 1], b[j - 2]) &&
                same_letter(a[i - 2], b[j - 1]))
                d[i][j] = least_of(d[i][j], d[i - 2][j - 2] + 1);
        }
    }
    return d[rows][columns];
}

void segcom_guess_offer(struct segcom_guess *guess, const char *name)
{
    const char *word = guess->word + strspn(guess->word, "-");
    const char *bare = name + strspn(name, "-");
    size_t length = strlen(word);
    if (length > LONGEST_NAME || strlen(bare) > LONGEST_NAME)
        return;
    size_t distance = edit_distance(word, length, bare, strlen(bare));
    if (length >= 3 && distance > 1 && strcasestr(bare, word))
        distance = 1;
    if (distance <= (length + 1) / 3 && (!guess->best || distance < guess->distance)) {
        guess->best = name;
        guess->distance = distance;
    }
}
