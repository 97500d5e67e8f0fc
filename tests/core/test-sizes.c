/* Lengths, the notation and the standards. */
#include "support.h"

#include "reference/iso286.h"

static DcSizeSpec read_size(const char *text, DcUnits units)
{
    DcSizeSpec spec;
    g_autoptr(GError) error = NULL;
    dc_size_read(text, units, &spec, &error);
    if (error)
        g_error("%s: %s", text, error->message);
    return spec;
}

static void test_lengths_print_exactly(void)
{
    g_assert_cmpstr(dc_length_text(0, DC_UNITS_MM).text, ==, "0");
    g_assert_cmpstr(dc_length_text(-50 * DC_MICRON, DC_UNITS_MM).text, ==, "-0.05");
    g_assert_cmpstr(dc_length_text(1, DC_UNITS_MM).text, ==, "0.000001");
    g_assert_cmpstr(dc_length_text(DC_MAX_LENGTH - 1, DC_UNITS_MM).text, ==, "99999.999999");
    g_assert_cmpstr(dc_length_text(DC_INCH + 254, DC_UNITS_INCH).text, ==, "1.00001");
    g_assert_cmpstr(dc_deviation_text(25 * DC_MICRON, DC_UNITS_MM).text, ==, "+0.025");
    for (DcLength length = -3000; length < 3000; length += 7)
        g_assert_cmpint(read_size(dc_length_text(length, DC_UNITS_INCH).text, DC_UNITS_INCH).size.nominal, ==,
                        length);
}

static void test_spellings(void)
{
    static const char *const pairs[][2] = {
        {"? h12", "? h12"},
        {"?h12", "? h12"},
        {"? T0,2", "? T0.2"},
        {"? T2", "? T2.0"},
        {"? (T7)", "? (T7)"},
        {"40 T7", "40 T7"},
        {"20 T?", "20 T?"},
        {"? -0.4/+1", "? +1/-0.4"},
        {"≥ 0,8", ">=0.8"},
        {"0.9 max", "<=0.9"},
        {"0 -0.1", "0 -0.1"},
        {"-5 -0.1", "-5 -0.1"},
        {"0.1 0/-0.3", "0.1 0/-0.3"},
        {"30 mm ±2 µm", "30 ±0.002"},
        {"25.015/25.002", "25.002..25.015"},
        {"12 Js9", "12 JS9"},
        {"5\u00a0±\u00a00.1", "5 ±0.1"},
        {"20 js7 (±0.01)", "20 ±0.01"},
        {"-3.08..-2.92", "-3.08..-2.92"},
        {"-20-0.1", "-20 -0.1"},
        {"-0.016 0/-0.031", "-0.016 0/-0.031"},
        {"0.1..2", "0.1..2"},
        {".5..2", "0.5..2"},
        {"0.125..200.0", "0.125..200.0"},
        {"2X 10", "10"},
        {"2X 10 ±0.1", "10 ±0.1"},
        {"4×Ø10H7", "10 H7"},
        {"4-ф10 +0.1", "10 +0.1"},
        {"4 отв. Ø10", "10"},
        {"Ø10 ±0.1 (4X)", "10 ±0.1"},
        {"10 ±0.1 3 PLCS", "10 ±0.1"},
        {"20x7", "20 x7"},
        {"20 X10", "20 X10"},
        {"R5", "5"},
        {"2XR5 ±0.1", "5 ±0.1"},
        {"R0.5 max", "<=0.5"},
        {"40 R7", "40 R7"},
        {"1/2\"", "12.7"},
        {"25.4 [1.000]", "25.4"},
        {"25.4 ±0.1 (1.000 ±.004 in)", "25.4 ±0.1"},
        {"Ø25.4 [Ø1.000] ±0.1 [±.004]", "25.4 ±0.1"},
        {"25 H7 [.9843]", "25 H7"},
        {"1.000 ±.005 [25.40 ±0.13]", "25.4 ±0.127"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(pairs); i++) {
        const DcSizeSpec spec = read_size(pairs[i][0], DC_UNITS_MM),
                         again = read_size(pairs[i][1], DC_UNITS_MM);
        g_assert_cmpstr(dc_size_spec_text(&spec, DC_UNITS_MM).text, ==, pairs[i][1]);
        g_assert_cmpstr(dc_size_spec_text(&again, DC_UNITS_MM).text, ==, pairs[i][1]);
    }
}

static void test_inch_drawings(void)
{
    static const char *const pairs[][2] = {
        {"4X Ø.250 +.005/-.000", "0.25 +0.005"},
        {"1 1/2 ±1/64", "1.5 ±0.015625"},
        {"1-1/2", "1.5"},
        {"1½ ±.005", "1.5 ±0.005"},
        {"2-1/16 ±1/32", "2.0625 ±0.03125"},
        {"2 -1/64", "2 -0.015625"},
        {"3/4 +1/32/-0", "0.75 +0.03125"},
        {"1/4..1/2", "0.25..0.5"},
        {".498/.502 [12.65/12.75]", "0.498..0.502"},
        {"1.000 [25.4 mm] ±.005", "1 ±0.005"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(pairs); i++) {
        const DcSizeSpec spec = read_size(pairs[i][0], DC_UNITS_INCH);
        g_assert_cmpstr(dc_size_spec_text(&spec, DC_UNITS_INCH).text, ==, pairs[i][1]);
    }
}

/* Whatever the program writes must read back as it was, and never as having two readings. */
static void test_written_sizes_read_back(void)
{
    static const double values[] = {0, 0.005, 0.016, 0.125, 0.5, 1, 1.498, 3, 40, 49.9, 50, 125, 502, 2311};
    for (gsize i = 0; i < 2 * G_N_ELEMENTS(values); i++) {
        for (gsize j = 0; j < G_N_ELEMENTS(values); j++) {
            const DcLength first = dc_length_round(values[i / 2] * DC_MM) * (i % 2 ? -1 : 1);
            const DcLength second = dc_length_round(values[j] * DC_MM);
            const DcSize size =
                read_size(dc_size_text((DcSize){.nominal = first, .lower = -second}, DC_UNITS_MM).text,
                          DC_UNITS_MM)
                    .size;
            g_assert_cmpint(dc_size_min(size), ==, first - second);
            g_assert_cmpint(dc_size_max(size), ==, first);
            const DcLimits limits = {
                .has_min = TRUE, .has_max = TRUE, .min = first, .max = MAX(first, second)};
            g_assert_cmpint(
                dc_size_max(read_size(dc_limits_text(limits, DC_UNITS_MM).text, DC_UNITS_MM).size), ==,
                limits.max);
        }
    }
}

static void test_refusals_name_the_cause(void)
{
    static const char *const pairs[][2] = {
        {"", "empty"},
        {".498...502", "third dot"},
        {"0...005", "third dot"},
        {"1.498...502", "third dot"},
        {"50-49.9", "two limits"},
        {"1 1/2 ±.005", "fraction or two limits"},
        {"2/4\"", "lowest terms"},
        {"2-1/64\"", "“2 1/64” or “2 -1/64”"},
        {".2268..2311", "2311 or 0.2311"},
        {".2268-2311", "2311 or 0.2311"},
        {".2268/2311", "2311 or 0.2311"},
        {"1.498..502", "502 or 1.502"},
        {"0..005", "5 or 0.005"},
        {"-0.016-0.031",
         "“-0.016..0.031” or “-0.031..-0.016”, or a nominal with a deviation, which is “-0.047..-0.016”"},
        {"-0.016 -0.031", "-0.047..-0.016"},
        {"0-0.05", "“0..0.05”, or a nominal with a deviation, which is “-0.05..0”"},
        {"0.1 -0.3", "“-0.2..0.1”"},
        {"+0.1 -0.2", "no nominal"},
        {"2X5", "2 features of size 5"},
        {"1/4-20\"", "thread"},
        {"1,250 ±0.1", "1.25 or 1250"},
        {"2x45", "chamfer"},
        {"2x45°", "chamfer"},
        {"4x10", "4 features of size 10"},
        {"40X 7", "in the class X7"},
        {"25.4 [1.100]", "not the same size"},
        {"25.4 ±0.1 [1.000 ±.010]", "not the same size"},
        {"25.4 [1.000 ±.004]", "only the size in brackets"},
        {"25 (0.1)", "needs a sign"},
        {"? IT12", "h12"},
        {"25 0.1", "needs a sign"},
        {"25/0.1", "needs a sign"},
        {"1/2", "fraction"},
        {"1,000.5", "two decimal marks"},
        {"? T7", "width or a hole"},
        {"0.9..0.8", "above the greatest"},
        {"20 h19", "no grade 19"},
        {"20 jS7", "no class"},
        {"10 t7", "does not define"},
        {"20 ±0.1 x", "not expected"},
        {"200000", "100 m"},
        {"±0.1", "nominal is missing"},
        {"20 (+0.1", "not closed"},
        {"20 cm", "neither a unit"},
        {">0.8", ">="},
        {"0.5 a11", "does not define"},
        {"\xff", "UTF-8"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(pairs); i++) {
        DcSizeSpec spec;
        g_autoptr(GError) error = NULL;
        if (dc_size_read(pairs[i][0], DC_UNITS_MM, &spec, &error) || !strstr(error->message, pairs[i][1]))
            g_error("“%s”: %s", pairs[i][0], error ? error->message : "it was read");
    }
}

static void test_class_in_inches(void)
{
    /* 2 in is 50.8 mm, past the boundary at 50. */
    g_assert_cmpint(read_size("2 H7", DC_UNITS_INCH).size.upper, ==, 30 * DC_MICRON);
}

static void test_general_tolerances(void)
{
    static const struct {
        const char *text;
        DcGeneralClass general;
        DcLength microns; /* 0: not defined */
    } rows[] = {
        {"0.5", DC_GENERAL_MEDIUM, 100},        {"30", DC_GENERAL_MEDIUM, 200},
        {"30.001", DC_GENERAL_MEDIUM, 300},     {"120", DC_GENERAL_FINE, 150},
        {"4000", DC_GENERAL_VERY_COARSE, 8000}, {"0.4", DC_GENERAL_MEDIUM, 0},
        {"2", DC_GENERAL_VERY_COARSE, 0},       {"3000", DC_GENERAL_FINE, 0},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(rows); i++) {
        DcSizeSpec spec = read_size(rows[i].text, DC_UNITS_MM);
        g_assert_cmpint(dc_size_apply_general(&spec, rows[i].general, NULL), ==, rows[i].microns > 0);
        g_assert_cmpint(spec.size.upper, ==, rows[i].microns * DC_MICRON);
        g_assert_cmpint(spec.size.lower, ==, -rows[i].microns * DC_MICRON);
    }
}

static void test_tolerance_unit(void)
{
    g_assert_cmpfloat_with_epsilon(dc_iso286_tolerance_unit(2 * DC_MM), 0.54, 0.005);
    g_assert_cmpfloat_with_epsilon(dc_iso286_tolerance_unit(40 * DC_MM), 1.56, 0.005);
    g_assert_cmpfloat_with_epsilon(dc_iso286_tolerance_unit(600 * DC_MM), 4.345, 0.005);
}

/* A class, a range in mm, and two deviations in µm. Both ends of the range are tried. */
static void check_limits_row(const char *line)
{
    g_auto(GStrv) cells = g_strsplit(line, ",", -1);
    g_assert_cmpuint(g_strv_length(cells), ==, 5);
    /* Up to 1 mm the standard leaves out some classes that its tables list from 0. */
    g_autofree char *just_over = g_strconcat(g_str_equal(cells[1], "0") ? "1" : cells[1], ".001", NULL);
    const char *nominals[] = {just_over, cells[2]};
    for (gsize i = 0; i < G_N_ELEMENTS(nominals); i++) {
        g_autofree char *text = g_strconcat(nominals[i], " ", cells[0], NULL);
        const DcSize size = read_size(text, DC_UNITS_MM).size;
        if (size.upper != dc_length_round(g_ascii_strtod(cells[3], NULL) * DC_MICRON) ||
            size.lower != dc_length_round(g_ascii_strtod(cells[4], NULL) * DC_MICRON))
            g_error("%s is %s, but the table has %s", text, dc_deviations_text(size, DC_UNITS_MM).text, line);
    }
}

/* DIMCHAIN_ISO286_LIMITS names a fuller table in the same form. */
static void test_iso286_limits(void)
{
    g_autofree char *sample = test_path("core/iso286-sample.csv");
    g_autofree char *text = NULL;
    const char *path = g_getenv("DIMCHAIN_ISO286_LIMITS");
    g_assert_true(g_file_get_contents(path ? path : sample, &text, NULL, NULL));
    g_auto(GStrv) lines = g_strsplit(g_strstrip(text), "\n", -1);
    g_assert_cmpuint(g_strv_length(lines), >, 300);
    for (guint i = 1; lines[i]; i++)
        check_limits_row(g_strstrip(lines[i]));
    g_test_message("%u rows matched", g_strv_length(lines) - 1);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/length/prints-exactly", test_lengths_print_exactly);
    g_test_add_func("/notation/spellings", test_spellings);
    g_test_add_func("/notation/inch-drawings", test_inch_drawings);
    g_test_add_func("/notation/read-back", test_written_sizes_read_back);
    g_test_add_func("/notation/refusals", test_refusals_name_the_cause);
    g_test_add_func("/iso286/inches", test_class_in_inches);
    g_test_add_func("/iso286/tolerance-unit", test_tolerance_unit);
    g_test_add_func("/iso286/limits", test_iso286_limits);
    g_test_add_func("/iso2768/general", test_general_tolerances);
    return g_test_run();
}
