/* Reads operations and their steps. */
#include "plan/read-items.h"

#include "base/language.h"
#include "plan/table-rows.h"
#include "reference/iso286.h"

#include <string.h>

static void read_layer_limits(DcFields *fields, const char *min_key, const char *max_key, DcLimits *limits)
{
    *limits = (DcLimits){dc_fields_has(fields, min_key), dc_fields_has(fields, max_key),
                         dc_fields_length(fields, min_key), dc_fields_length(fields, max_key)};
    if (limits->has_max && limits->max < limits->min)
        dc_fields_fail(fields, max_key, _("it is below “%s”"), min_key);
}

static void read_datum_face(DcFields *fields, DcStep *step)
{
    if (!dc_fields_has(fields, "from"))
        dc_fields_fail(fields, NULL, _("a face's size needs “from”, the face that it is measured from"));
    step->from = dc_read_face(fields, "from");
    if (step->from == step->surface)
        dc_fields_fail(fields, "from",
                       _("a face cannot be measured from itself; to hold the layer, use “%s”"),
                       step->action == DC_ACTION_COAT ? "thickness" : "stock");
    else if (step->from && step->from->at == step->surface->at)
        dc_fields_fail(fields, "from", _("“%s” and “%s” have the same “at”, so the size has no direction"),
                       step->surface->id, step->from->id);
}

/* A tolerance that is left open is that of the step's row. */
static void fill_tolerance(DcFields *fields, DcStep *step)
{
    DcSizeSpec *spec = &step->held.spec;
    const gboolean open = spec->field == DC_FIELD_OPEN;
    const DcMaterial material =
        spec->nominal_known ? DC_MATERIAL_NEITHER : dc_size_material(step->surface, step->from);
    const DcCell cell = step->action == DC_ACTION_COAT                    ? DC_CELL_TOLERANCE
                        : dc_record_has(step->row, DC_CELL_CASTING_GRADE) ? DC_CELL_CASTING_GRADE
                                                                          : DC_CELL_GRADE;
    if (step->holds == DC_HOLDS_STOCK || !dc_record_has(step->row, cell))
        return;
    dc_borrow(fields, "size", step->row, cell, open);
    if (open && cell == DC_CELL_TOLERANCE) {
        const gboolean diameter = step->holds == DC_HOLDS_SIZE && !step->from;
        const DcSize field = dc_size_into_material(
            dc_borrowed_length(fields->reader->plan, step->row, cell) * (diameter ? 2 : 1),
            step->holds == DC_HOLDS_SIZE || spec->nominal_known ? material : DC_MATERIAL_AT_MIN);
        spec->field = DC_FIELD_DEVIATIONS;
        spec->size = (DcSize){.nominal = spec->size.nominal, .upper = field.upper, .lower = field.lower};
    } else if (open) {
        g_autoptr(GError) error = NULL;
        spec->field = DC_FIELD_CLASS;
        spec->iso = dc_record_class(step->row, cell, material);
        if (spec->nominal_known && !dc_iso286_size(spec->iso, spec->size.nominal, &spec->size, &error))
            dc_fields_fail(fields, "size", "%s", error->message);
    }
}

static void read_runout(DcFields *fields, DcStep *step)
{
    step->runout = dc_read_length_or(fields, "runout", step->row, DC_CELL_RUNOUT);
    /* A runout that the user gives is the whole of it. */
    if (step->action == DC_ACTION_CUT)
        step->refinement = dc_read_factor_or(
            fields, "refinement", dc_fields_has(fields, "runout") ? NULL : step->row, DC_CELL_REFINEMENT, 0);
    if (!(step->refinement >= 0 && step->refinement <= 1))
        dc_fields_fail(fields, "refinement", _("a share runs from 0 to 1"));
}

static void read_held(DcFields *fields, DcStep *step)
{
    step->holds = dc_fields_one_of(fields, dc_holds_names);
    const char *key = dc_holds_names[step->holds];
    if (step->holds == DC_HOLDS_STOCK && step->action != DC_ACTION_CUT)
        dc_fields_fail(fields, key, _("only a cut can hold its stock"));
    if (step->holds == DC_HOLDS_THICKNESS && step->action != DC_ACTION_COAT)
        dc_fields_fail(fields, key, _("only a coat can hold its thickness"));
    if (step->holds != DC_HOLDS_SIZE && dc_surface_outward(step->surface) == 0)
        dc_fields_fail(fields, key, _("a plane has no material side"));

    DcSizeSpec *spec = &step->held.spec;
    dc_read_held_size(fields, key, &step->held);
    if (spec->nominal_known && spec->size.nominal < 0)
        dc_fields_fail(
            fields, key,
            _("it cannot be negative; for a deviation with the nominal to be found, put “?” before it"));
    dc_read_general(fields, key, spec);

    if (step->holds == DC_HOLDS_SIZE && dc_surface_is_axial(step->surface))
        read_datum_face(fields, step);
    fill_tolerance(fields, step);
    if (step->holds == DC_HOLDS_SIZE && dc_surface_is_cylinder(step->surface)) {
        dc_refuse_radius(fields, spec);
        read_runout(fields, step);
    }
    step->held.cost = dc_read_factor_or(fields, "cost", step->row, DC_CELL_COST, 1);
}

static void read_centres(DcFields *fields, DcStep *step)
{
    step->holds = DC_HOLDS_NOTHING;
    for (guint i = 0; dc_holds_names[i]; i++)
        if (dc_fields_has(fields, dc_holds_names[i]))
            dc_fields_fail(fields, dc_holds_names[i], _("centres are an axis, and hold no size"));
    step->runout = dc_read_length_or(fields, "runout", step->row, DC_CELL_RUNOUT);
    dc_read_law(fields, &step->held);
}

static void read_coat(DcFields *fields, DcStep *step)
{
    read_layer_limits(fields, "min_thickness", "max_thickness", &step->layer);
    step->layer.has_max |= dc_record_has(step->row, DC_CELL_MAX_THICKNESS);
    step->layer.max = dc_read_length_or(fields, "max_thickness", step->row, DC_CELL_MAX_THICKNESS);
    if (step->layer.has_max && step->layer.max < step->layer.min)
        dc_fields_fail(fields, "min_thickness", _("it is above the coating's greatest deposit"));
    step->growth = dc_read_factor_or(fields, "growth", step->holds == DC_HOLDS_THICKNESS ? step->row : NULL,
                                     DC_CELL_GROWTH, 1);
    if (step->holds == DC_HOLDS_SIZE && dc_record_number(step->row, DC_CELL_GROWTH, 1) < 1)
        dc_fields_fail(fields, "coating",
                       _("%s grows into its substrate, so the step must hold its thickness"),
                       dc_record_name(step->row));
    if (!(step->growth >= 0 && step->growth <= 1))
        dc_fields_fail(fields, "growth", _("a share runs from 0 to 1"));
    if (step->holds != DC_HOLDS_THICKNESS && step->growth < 1)
        dc_fields_fail(fields, "growth", _("it goes with “thickness” only"));
    dc_read_coat_design(fields, step);
}

static void read_swell(DcFields *fields, DcStep *step)
{
    if (!dc_fields_has(fields, "swell") || !dc_fields_size(fields, "swell", &step->swell))
        return;
    const DcLimits limits = dc_size_spec_limits(&step->swell);
    if (!dc_size_spec_is_complete(&step->swell) || step->swell.field == DC_FIELD_WIDTH || !limits.has_min ||
        !limits.has_max)
        dc_fields_fail(fields, "swell", _("it needs a known value, or both limits"));
    step->swells = limits.min != 0 || limits.max != 0;
    if (step->swells && step->action != DC_ACTION_COAT)
        dc_fields_fail(fields, "swell", _("only a coat swells its substrate"));
}

static void read_row(DcFields *fields, DcStep *step)
{
    if (step->action == DC_ACTION_COAT) {
        step->row = dc_read_record(fields, "coating", DC_RECORDS_COATINGS);
        return;
    }
    step->row = dc_read_record(fields, "method", DC_RECORDS_METHODS);
    if (step->row && !dc_record_has_word(step->row, DC_CELL_SURFACES, dc_surface_word(step->surface)) &&
        step->surface->kind != DC_SURFACE_PLANE)
        dc_fields_remark(fields, DC_REMARK_WRONG_METHOD, _("%s is not a method for a surface such as %s"),
                         dc_record_name(step->row), step->surface->id);
    if (!step->row && step->action == DC_ACTION_FORM)
        step->row = step->operation->blank;
}

static void read_step(DcFields *fields, DcStep *step)
{
    read_row(fields, step);
    if (step->surface->kind == DC_SURFACE_CENTRES)
        read_centres(fields, step);
    else
        read_held(fields, step);

    step->rz = dc_read_length_or(fields, "rz", step->row, DC_CELL_RZ);
    step->defect = dc_read_length_or(fields, "defect", step->row, DC_CELL_DEFECT);
    if (step->action == DC_ACTION_COAT)
        read_coat(fields, step);
    if (step->action == DC_ACTION_CUT && dc_surface_outward(step->surface) != 0)
        read_layer_limits(fields, "min_stock", "max_stock", &step->layer);
    read_swell(fields, step);
    dc_fields_finish(fields);
}

static void read_step_subject(DcFields *fields, DcStep *step)
{
    step->source = fields->object;
    step->id = dc_read_id(fields, fields->reader->steps, NULL, step, FALSE);
    step->action = dc_fields_one_of(fields, dc_action_names);
    if (fields->reader->error)
        return;
    const char *key = dc_action_names[step->action];
    step->surface = dc_read_surface_id(fields, key, dc_fields_node(fields, key));
    if (step->surface && step->action == DC_ACTION_COAT && dc_surface_outward(step->surface) == 0)
        dc_fields_fail(fields, key, _("“%s” has no material side to coat"), step->surface->id);
}

/* A2.1, D2.1, C2.1: faces, cylinders and centres are counted apart in each operation. */
static void name_steps(DcReader *reader, const DcOperation *operation)
{
    static const char letters[] = DC_STEP_LETTERS;
    guint counts[3] = {0};
    for (guint i = 0; i < operation->n_steps; i++) {
        DcStep *step = &operation->steps[i];
        const gssize series = strchr(letters, dc_step_letter(step->surface)) - letters;
        counts[series]++;
        if (step->id)
            continue;
        char prefix[24];
        g_snprintf(prefix, sizeof prefix, "%c%u.", letters[series],
                   (guint)(operation - reader->plan->operations));
        step->id = dc_default_id(reader, reader->steps, NULL, step, prefix, counts[series]);
    }
}

static void read_operation(DcFields *fields, DcOperation *operation)
{
    operation->source = fields->object;
    operation->name = dc_shown_name(dc_fields_text(fields, "name", ""));
    JsonNode *datum = dc_fields_node(fields, "datum");
    operation->datum = datum ? dc_read_surface_id(fields, "datum", datum) : NULL;
    if (operation->datum && dc_surface_is_axial(operation->datum))
        dc_fields_fail(fields, "datum", _("“%s” is not a cylinder or centres; a face is a step's “from”"),
                       operation->datum->id);
    /* The first operation's axis is the blank's by definition. */
    if (operation != fields->reader->plan->operations) {
        operation->workholding = dc_read_record(fields, "workholding", DC_RECORDS_WORKHOLDING);
        operation->setting_runout =
            dc_read_length_or(fields, "setting_runout", operation->workholding, DC_CELL_SETTING_RUNOUT);
    }
    operation->blank = dc_read_record(fields, "blank", DC_RECORDS_BLANKS);
    dc_fields_finish(fields);
}

static void read_steps(DcReader *reader, JsonArray *const *lists)
{
    DcPlan *plan = reader->plan;
    plan->steps = g_new0(DcStep, plan->n_steps + 1);
    g_autofree DcFields *fields = g_new0(DcFields, plan->n_steps + 1);

    /* Every written id comes first, so that no default takes one. */
    guint next = 0;
    for (guint i = 0; i < plan->n_operations; i++) {
        DcOperation *operation = &plan->operations[i];
        operation->steps = &plan->steps[next];
        for (guint j = 0; j < operation->n_steps; j++, next++) {
            plan->steps[next].operation = operation;
            fields[next] = dc_fields_of_item(reader, DC_ITEM_STEP, lists[i], j);
            read_step_subject(&fields[next], &plan->steps[next]);
        }
    }
    for (guint i = 0; i < plan->n_operations && !reader->error; i++)
        name_steps(reader, &plan->operations[i]);
    for (guint i = 0; i < next && !reader->error; i++) {
        fields[i].id = plan->steps[i].id;
        read_step(&fields[i], &plan->steps[i]);
    }
}

void dc_read_operations(DcFields *top)
{
    DcReader *reader = top->reader;
    DcPlan *plan = reader->plan;
    JsonArray *list = dc_fields_list(top, "operations", &plan->n_operations);
    plan->operations = g_new0(DcOperation, plan->n_operations + 1);
    g_autofree JsonArray **step_lists = g_new0(JsonArray *, plan->n_operations + 1);
    g_autofree DcFields *fields = g_new0(DcFields, plan->n_operations + 1);

    for (guint i = 0; i < plan->n_operations; i++) {
        DcOperation *operation = &plan->operations[i];
        fields[i] = dc_fields_of_item(reader, DC_ITEM_OPERATION, list, i);
        operation->id = dc_read_id(&fields[i], reader->operations, NULL, operation, FALSE);
        step_lists[i] = dc_fields_list(&fields[i], "steps", &operation->n_steps);
        plan->n_steps += operation->n_steps;
    }
    for (guint i = 0; i < plan->n_operations; i++) {
        DcOperation *operation = &plan->operations[i];
        if (!operation->id)
            fields[i].id = operation->id = dc_default_id(reader, reader->operations, NULL, operation, "", i);
        read_operation(&fields[i], operation);
    }
    if (plan->n_steps > DC_MAX_STEPS)
        dc_fields_fail(top, "operations", _("they have %u steps; the limit is %d"), plan->n_steps,
                       DC_MAX_STEPS);
    if (!reader->error)
        read_steps(reader, step_lists);
}
