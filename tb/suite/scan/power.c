/* The warnings about the power circuit. They are the reference's, so no clone is judged on them. */
#include "tb/suite/suite.h"

/* A setting is judged by the first access after it has stood for 1 ms. */
static void hold_setting(struct segcom_trial *trial, const char *commands, const char *rule)
{
    segcom_line(trial, "reset\ncmd %s\nwait 1ms", commands);
    if (rule)
        segcom_line(trial, "expect %s", rule);
    segcom_line(trial, "cmd AE A5");
}

/* 3.85 V is below every rating, and 8.49 V within them all. */
static void lcd_voltage(struct segcom_trial *trial)
{
    trial->refuses_warnings = true;
    hold_setting(trial, "2F 24 81 20", NULL);
    hold_setting(trial, "2F 20 81 00", "lcd-voltage");
}

/* The LCD voltage is about 11.9 V, then 10.2 V, and four times 2.8 V is 11.2 V. */
static void booster_headroom(struct segcom_trial *trial)
{
    trial->refuses_warnings = true;
    trial->config.vdd_mv = 2800;
    hold_setting(trial, "2F 27 81 2B", "booster-headroom");
    hold_setting(trial, "2F 25 81 2B", NULL);
}

static void power_order(struct segcom_trial *trial)
{
    segcom_line(trial, "reset\ncmd AF\nexpect power-order\ncmd 2F\nexpect power-order\ncmd 28");
}

static const struct segcom_test_spec voltage_spec = {
    .run = lcd_voltage,
    .clause = "the regulator must be set within the chip's rating",
    .sections = {"5.6.2", "4.3.3", "18.2.1"}};
static const struct segcom_test_spec headroom_spec = {
    .run = booster_headroom,
    .clause = "the regulator cannot give more than the booster gives it",
    .sections = {"5.6.1", "5.4", "18.1"}};
static const struct segcom_test_spec order_spec = {
    .run = power_order,
    .clause = "the power circuit starts before the display, and stops in power save",
    .sections = {[SEGCOM_A31W65132] = "1, 2"}};

void segcom_list_power(struct segcom_lister *list)
{
    const struct segcom_config *config = &list->config;
    if (list->clone || !segcom_chip_info(config->chip)->has_icon_page)
        return;
    segcom_add_test(list, &voltage_spec, 0, "rule/lcd-voltage");
    /* It runs at 2.8 V, so it belongs to the timing table of that supply. */
    struct segcom_config low = *config;
    low.vdd_mv = 2800;
    if (segcom_config_grade(&low) == segcom_config_grade(config))
        segcom_add_test(list, &headroom_spec, 0, "rule/booster-headroom");
    if (config->chip == SEGCOM_A31W65132)
        segcom_add_test(list, &order_spec, 0, "rule/power-order");
}
