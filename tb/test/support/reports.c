#include "tb/test/support/reports.h"

#include "tb/test/support/test.h"

#include <string.h>

json_t *parse_report(const char *text)
{
    static json_t *report;
    json_error_t error;
    json_decref(report);
    report = json_loads(text, JSON_REJECT_DUPLICATES, &error);
    if (!report)
        fail_msg("not JSON: %s\n%s", error.text, text);
    return report;
}

json_t *report_entry(json_t *report, const char *array, const char *rule)
{
    json_t *entries = json_object_get(report, array);
    assert_true(json_is_array(entries));
    for (size_t i = 0; i < json_array_size(entries); i++) {
        if (!strcmp(text_of(json_array_get(entries, i), "rule"), rule))
            return json_array_get(entries, i);
    }
    return NULL;
}

json_int_t number_of(json_t *object, const char *key)
{
    if (!json_is_integer(json_object_get(object, key)))
        fail_msg("there is no number \"%s\"", key);
    return json_integer_value(json_object_get(object, key));
}

const char *text_of(json_t *object, const char *key)
{
    const char *text = json_string_value(json_object_get(object, key));
    if (!text)
        fail_msg("there is no string \"%s\"", key);
    return text ? text : "";
}
