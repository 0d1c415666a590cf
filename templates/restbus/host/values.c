/* Reads, compares and prints the values of signals. */
#include "scenario.h"

#include <ctype.h>
#include <float.h>
#include <math.h>

static double magnitude(double value)
{
    return value < 0 ? -value : value;
}

static uint64_t highest_raw(const signal_text_t *text)
{
    return UINT64_MAX >> (64u - text->length) >> (text->kind == KIND_SIGNED ? 1 : 0);
}

static const uint8_t *member_of(restbus_signal_t signal)
{
    return (const uint8_t *)&host.sim.values + restbus_signals[signal].position;
}

/* A negative value comes back as its 64 bits. */
static uint64_t raw_integer(restbus_signal_t signal, const uint8_t *member)
{
    const uint64_t bits = restbus_read_integer(member, restbus_signals[signal].size);
    const uint64_t highest = highest_raw(&signal_texts[signal]);
    return signal_texts[signal].kind == KIND_SIGNED && bits > highest ? bits | ~highest : bits;
}

static double scale(const signal_text_t *text, uint64_t raw)
{
    return (text->kind == KIND_SIGNED ? (double)(int64_t)raw : (double)raw) * text->factor + text->offset;
}

static bool take_integer(restbus_signal_t signal, uint64_t raw, value_t *value)
{
    value->is_raw = true;
    value->physical = scale(&signal_texts[signal], raw);
    restbus_write_integer(value->raw, restbus_signals[signal].size, raw);
    return true;
}

static bool parse_bytes(const line_t *line, const char *digits, size_t size, value_t *value)
{
    bool is_hex = strlen(digits) == 2u * size;
    for (size_t i = 0; is_hex && i < size; i++) {
        uint32_t byte;
        is_hex = parse_hex(digits + 2u * i, 2, &byte);
        value->raw[i] = (uint8_t)byte;
    }
    value->is_raw = true;
    return is_hex || refuse(line, "expected %zu bytes in hex", size);
}

static bool parse_raw(const line_t *line, restbus_signal_t signal, const char *digits, value_t *value)
{
    const signal_text_t *text = &signal_texts[signal];
    const bool is_negative = *digits == '-';
    char *end;
    if (text->kind == KIND_FLOAT) {
        return refuse(line, "%s is a float; give its physical value", text->name);
    }
    errno = 0;
    digits += is_negative || *digits == '+' ? 1 : 0;
    const uint64_t size = strtoull(digits, &end, strpbrk(digits, "xX") != NULL ? 16 : 10);
    const uint64_t largest = !is_negative ? highest_raw(text) : text->kind == KIND_SIGNED ? highest_raw(text) + 1u : 0u;
    if (!isdigit((unsigned char)*digits) || *end != '\0' || errno != 0 || size > largest) {
        return refuse(line, "expected a whole number that fits the %u bits of %s", text->length, text->name);
    }
    return take_integer(signal, is_negative ? 0u - size : size, value);
}

bool parse_value(const line_t *line, restbus_signal_t signal, value_t *value)
{
    const signal_text_t *text = &signal_texts[signal];
    const bool says_raw = strncmp(line->word, "raw=", 4) == 0;
    if (text->kind == KIND_BYTES) {
        return parse_bytes(line, line->word + (says_raw ? 4 : 0), restbus_signals[signal].size, value);
    }
    if (says_raw) {
        return parse_raw(line, signal, line->word + 4, value);
    }
    /* A label may look like a number; in quotes it is a label. */
    if (line->word[-1] != '"' && parse_number(line->word, &value->physical)) {
        const bool is_plain = text->kind != KIND_FLOAT && text->factor == 1 && text->offset == 0;
        const bool is_beyond_doubles = magnitude(value->physical) >= 0x1p53;
        return is_plain && is_beyond_doubles ? parse_raw(line, signal, line->word, value) : true;
    }
    for (const label_t *label = text->labels; label != NULL && label->text != NULL; label++) {
        if (strcmp(label->text, line->word) == 0) {
            return take_integer(signal, label->raw, value);
        }
    }
    if (text->labels != NULL) {
        return refuse(line, "expected a number or a label of %s, such as \"%s\"", text->name, text->labels[0].text);
    }
    return refuse(line, "expected a number");
}

/* With the option rangeChecks, such a value would keep its frame from being sent. */
static bool check_limits(const line_t *line, restbus_signal_t signal, const value_t *value)
{
    static restbus_values_t values;
    uint8_t *member = (uint8_t *)&values + restbus_signals[signal].position;
    if (value->is_raw) {
        memcpy(member, value->raw, restbus_signals[signal].size);
    }
    return ((value->is_raw || restbus_encode(&values, signal, value->physical) == RESTBUS_OK) &&
            restbus_is_in_range(&values, signal)) ||
           refuse(line, "this is outside the DBC's limits for %s, which the option rangeChecks enforces",
                  signal_texts[signal].name);
}

bool check_fit(const line_t *line, restbus_signal_t signal, const value_t *value)
{
    const signal_text_t *text = &signal_texts[signal];
    if (value->is_raw) {
        return check_limits(line, signal, value);
    }
    if (text->kind == KIND_FLOAT) {
        const double size = magnitude((value->physical - text->offset) / text->factor);
        const bool overflows = text->length == 32u && size > (double)FLT_MAX * (1 + 0x1p-25) && !isinf(size);
        return overflows ? refuse(line, "this is too large for the float %s", text->name)
                         : check_limits(line, signal, value);
    }
    const double a = scale(text, text->kind == KIND_SIGNED ? ~highest_raw(text) : 0u);
    const double b = scale(text, highest_raw(text));
    const double low = a < b ? a : b;
    const double high = a < b ? b : a;
    const double slack = magnitude(text->factor) / 2;
    if (value->physical < low - slack || value->physical > high + slack) {
        return refuse(line, "%s can hold only %.12g to %.12g", text->name, low, high);
    }
    return check_limits(line, signal, value);
}

double compare_signal(restbus_signal_t signal, const value_t *value)
{
    const signal_text_t *text = &signal_texts[signal];
    double physical = (double)NAN;
    restbus_get(&host.sim, signal, &physical);
    const double difference = physical - value->physical;
    if (value->is_raw) {
        const bool is_same = memcmp(member_of(signal), value->raw, restbus_signals[signal].size) == 0;
        return is_same ? 0 : difference != 0 ? difference : (double)NAN;
    }
    /* Equal is as near as the signal's resolution allows. */
    const double slack = text->kind != KIND_FLOAT ? magnitude(text->factor) / 2
                                                  : magnitude(value->physical) * (text->length == 32u ? 1e-7 : 1e-15);
    return physical == value->physical || magnitude(difference) < slack ? 0 : difference;
}

void print_signal(FILE *stream, restbus_signal_t signal)
{
    const signal_text_t *text = &signal_texts[signal];
    const bool is_integer = text->kind == KIND_SIGNED || text->kind == KIND_UNSIGNED;
    const uint64_t raw = is_integer ? raw_integer(signal, member_of(signal)) : 0u;
    double physical;
    print_frame_name(stream, restbus_signals[signal].frame);
    fprintf(stream, ".%s = ", text->name);
    if (restbus_get(&host.sim, signal, &physical) < 0) {
        for (size_t i = 0; i < restbus_signals[signal].size; i++) {
            fprintf(stream, "%02X", (unsigned)member_of(signal)[i]);
        }
    } else if (isnan(physical)) {
        fputs("nan", stream);
    } else if (!is_integer || text->factor != 1 || text->offset != 0) {
        fprintf(stream, "%.*g", text->kind == KIND_FLOAT && text->length == 32u ? 7 : physical_digits, physical + 0.0);
    } else if (text->kind == KIND_SIGNED) {
        fprintf(stream, "%" PRId64, (int64_t)raw);
    } else {
        fprintf(stream, "%" PRIu64, raw);
    }
    fprintf(stream, "%s%s", text->unit[0] != '\0' ? " " : "", text->unit);
    for (const label_t *label = text->labels; label != NULL && label->text != NULL; label++) {
        if (label->raw == raw) {
            fprintf(stream, " (%s)", label->text);
            break;
        }
    }
}
