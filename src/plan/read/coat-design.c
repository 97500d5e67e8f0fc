#include "plan/read/coat-design.h"

#include "plan/read/rows.h"
#include "plan/table-rows.h"

#include <math.h>

#define MOST_REPAIRS 20
#define MOST_PARTS 1e9
#define GREATEST_FIGURE 1e12

static gboolean is_whole(double value, double least, double most)
{
    return value >= least && value <= most && !(value > floor(value));
}

static const char *too_large(double value)
{
    return value <= GREATEST_FIGURE ? NULL : _("it is too large");
}

static const char *fault_in(DcQuantity quantity, double value)
{
    switch (quantity) {
    case DC_QUANTITY_REPAIRS:
        return is_whole(value, 0, MOST_REPAIRS) ? NULL : _("it is a whole number from 0 to 20");
    case DC_QUANTITY_PARTS:
        return is_whole(value, 1, MOST_PARTS) ? NULL : _("it is a whole number, 1 or more");
    case DC_QUANTITY_PERCENT:
        return value >= 0 && value < 100 ? NULL
                                         : _("it runs from 0 to below 100 %, where no coating is left");
    case DC_QUANTITY_SHARE:
        /* xgettext:no-c-format */
        return value > 0 && value <= 1 ? NULL : _("a share is above 0 and at most 1; write 70 % as 0.7");
    case DC_QUANTITY_TEMPERATURE:
        return value > -273.15 && value < 4000 ? NULL : _("no substrate is that hot or that cold");
    case DC_QUANTITY_LENGTH:
    case DC_QUANTITY_AMOUNT:
        return value < 0 ? _("it cannot be negative") : too_large(value);
    case DC_QUANTITY_WEAR_RATE:
    case DC_QUANTITY_AREA:
    case DC_QUANTITY_POSITIVE:
        break;
    }
    return value <= 0 ? _("it must be above 0") : too_large(value);
}

static void read_figure(DcMembers *members, DcCoatFigure figure, DcCoatDesign *design)
{
    const DcCoatFigureInfo *info = &dc_coat_figures[figure];
    design->given[figure] = dc_members_has(members, info->key);
    if (!design->given[figure])
        return;
    design->values[figure] = info->quantity == DC_QUANTITY_LENGTH
                                 ? (double)dc_members_length(members, info->key)
                                 : dc_members_factor(members, info->key, 0);
    const char *fault = fault_in(info->quantity, design->values[figure]);
    if (fault)
        dc_members_fail(members, info->key, "%s", fault);
}

static void read_worn_parts(DcMembers *members, DcCoatDesign *design)
{
    JsonArray *list = dc_members_list(members, DC_WORN_KEY, &design->n_worn);
    design->worn = g_new0(DcWornPart, design->n_worn + 1);
    for (guint i = 0; i < design->n_worn; i++) {
        DcMembers part = {.reader = members->reader,
                          .object = json_array_get_object_element(list, i),
                          .owner = members->owner,
                          .id = members->id,
                          .keys = (const char *const[]){DC_WORN_PART_KEY, DC_WORN_SIZE_KEY, NULL}};
        dc_members_require(&part, DC_WORN_SIZE_KEY);
        design->worn[i] = (DcWornPart){.name = dc_members_text(&part, DC_WORN_PART_KEY, ""),
                                       .size = dc_members_length(&part, DC_WORN_SIZE_KEY)};
    }
}

static void fill_from_coating(DcMembers *step_members, const DcRecord *coating, DcCoatDesign *design)
{
    static const struct {
        const char *key;
        DcCoatFigure figure;
        DcCell cell;
    } offers[] = {
        {.key = DC_COAT_DESIGN_KEY ".transition", .figure = DC_COAT_TRANSITION, .cell = DC_CELL_TRANSITION},
        {.key = DC_COAT_DESIGN_KEY ".density", .figure = DC_COAT_DENSITY, .cell = DC_CELL_DENSITY},
        {.key = DC_COAT_DESIGN_KEY ".porosity", .figure = DC_COAT_POROSITY, .cell = DC_CELL_POROSITY},
        {.key = DC_COAT_DESIGN_KEY ".deposition_efficiency",
         .figure = DC_COAT_DEPOSITION_EFFICIENCY,
         .cell = DC_CELL_EFFICIENCY},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(offers); i++) {
        const DcCoatFigure figure = offers[i].figure;
        dc_borrow(step_members, offers[i].key, coating, offers[i].cell, !design->given[figure]);
        if (!design->given[figure] && dc_record_has(coating, offers[i].cell))
            design->values[figure] =
                figure == DC_COAT_TRANSITION
                    ? (double)dc_borrowed_length(step_members->reader->plan, coating, offers[i].cell)
                    : dc_record_number(coating, offers[i].cell, 0);
    }
}

void dc_read_coat_design(DcMembers *step_members, DcStep *step)
{
    DcCoatDesign *design = step->design = g_new0(DcCoatDesign, 1);
    const char *keys[DC_N_COAT_FIGURES + 2] = {[DC_N_COAT_FIGURES] = DC_WORN_KEY};
    for (DcCoatFigure figure = 0; figure < DC_N_COAT_FIGURES; figure++) {
        keys[figure] = dc_coat_figures[figure].key;
        design->values[figure] = dc_coat_figures[figure].fallback;
    }
    DcMembers members = dc_members_inside(step_members, DC_COAT_DESIGN_KEY, keys);
    for (DcCoatFigure figure = 0; members.object && figure < DC_N_COAT_FIGURES; figure++)
        read_figure(&members, figure, design);
    fill_from_coating(step_members, step->row, design);
    if (!members.object)
        return;
    if (design->given[DC_COAT_WEAR] + design->given[DC_COAT_WEAR_LIMIT] + design->given[DC_COAT_WEAR_FACTOR] >
        1)
        dc_members_fail(
            &members, DC_COAT_DESIGN_KEY,
            _("give only one of the wear between repairs, the limiting wear and the wear law's factor"));
    read_worn_parts(&members, design);
    dc_members_finish(&members);
}
