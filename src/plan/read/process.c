/* Reads operations and their steps. */
#include "plan/read/items.h"

#include "base/language.h"
#include "plan/read/rows.h"
#include "plan/read/values.h"
#include "plan/table-rows.h"
#include "reference/iso286.h"

static void read_datum_face(DcFields *fields, DcStep *step)
{
    if (!dc_fields_has(fields, dc_key(DC_KEY_FROM)))
        dc_fields_fail(fields, NULL, _("a face's size needs “from”, the face that it is measured from"));
    step->from = dc_read_face(fields, dc_key(DC_KEY_FROM));
    if (step->from == step->surface)
        dc_fields_fail(fields, dc_key(DC_KEY_FROM),
                       _("a face cannot be measured from itself; to hold the layer, use “%s”"),
                       dc_key(dc_step_deposits(step) ? DC_KEY_THICKNESS : DC_KEY_STOCK));
    else if (step->from && step->from->at == step->surface->at)
        dc_fields_fail(fields, dc_key(DC_KEY_FROM),
                       _("“%s” and “%s” have the same “at”, so the size has no direction"), step->surface->id,
                       step->from->id);
}

static DcCell tolerance_cell(const DcStep *step)
{
    if (dc_keys[dc_step_kind(step)->row_key].table == DC_RECORDS_COATINGS)
        return DC_CELL_TOLERANCE;
    return dc_record_has(step->row, DC_CELL_CASTING_GRADE) ? DC_CELL_CASTING_GRADE : DC_CELL_GRADE;
}

/* A tolerance that is left open is that of the step's row. */
static void fill_tolerance(DcFields *fields, DcStep *step)
{
    DcSizeSpec *spec = &step->held.spec;
    const gboolean open = spec->field == DC_FIELD_OPEN;
    const DcMaterial material =
        spec->nominal_known ? DC_MATERIAL_NEITHER : dc_size_material(step->surface, step->from);
    const DcCell cell = tolerance_cell(step);
    if (step->holds == DC_HOLDS_STOCK || !dc_record_has(step->row, cell))
        return;
    dc_borrow(fields, dc_key(DC_KEY_SIZE), step->row, cell, open);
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
            dc_fields_fail(fields, dc_key(DC_KEY_SIZE), "%s", error->message);
    }
}

/* What a step may control, each under a key of its own. */
static const DcHolds controls[] = {DC_HOLDS_SIZE, DC_HOLDS_STOCK, DC_HOLDS_THICKNESS};

static void read_held(DcFields *fields, DcStep *step)
{
    const char *names[G_N_ELEMENTS(controls) + 1] = {NULL};
    for (gsize i = 0; i < G_N_ELEMENTS(controls); i++)
        names[i] = dc_key(dc_control_key(controls[i]));
    step->holds = controls[dc_fields_one_of(fields, names)];
    const char *key = dc_key(dc_control_key(step->holds));
    if (step->holds == DC_HOLDS_STOCK && !dc_step_removes(step))
        dc_fields_fail(fields, key, _("only a cut can hold its stock"));
    if (step->holds == DC_HOLDS_THICKNESS && !dc_step_deposits(step))
        dc_fields_fail(fields, key, _("only a coat can hold its thickness"));
    if (step->holds != DC_HOLDS_SIZE && dc_surface_outward(step->surface) == 0)
        dc_fields_fail(fields, key, _("a plane has no material side"));

    DcSizeSpec *spec = &step->held.spec;
    dc_read_made_size(fields, key, spec);
    if (spec->nominal_known && spec->size.nominal < 0)
        dc_fields_fail(
            fields, key,
            _("it cannot be negative; for a deviation with the nominal to be found, put “?” before it"));
    dc_read_general(fields, key, spec);

    if (step->holds == DC_HOLDS_SIZE && dc_surface_is_axial(step->surface))
        read_datum_face(fields, step);
    fill_tolerance(fields, step);
    if (step->holds == DC_HOLDS_SIZE && dc_surface_is_cylinder(step->surface))
        dc_refuse_radius(fields, spec);
}

static void read_axis(DcFields *fields, DcStep *step)
{
    step->holds = DC_HOLDS_NOTHING;
    for (gsize i = 0; i < G_N_ELEMENTS(controls); i++)
        if (dc_fields_has(fields, dc_key(dc_control_key(controls[i]))))
            dc_fields_fail(fields, dc_key(dc_control_key(controls[i])),
                           _("centres are an axis, and hold no size"));
}

static void read_swell(DcFields *fields, DcStep *step)
{
    if (!dc_fields_has(fields, dc_key(DC_KEY_SWELL)) ||
        !dc_fields_size(fields, dc_key(DC_KEY_SWELL), &step->swell))
        return;
    const DcLimits limits = dc_size_spec_limits(&step->swell);
    if (!dc_size_spec_is_complete(&step->swell) || step->swell.field == DC_FIELD_WIDTH || !limits.has_min ||
        !limits.has_max)
        dc_fields_fail(fields, dc_key(DC_KEY_SWELL), _("it needs a known value, or both limits"));
    step->swells = limits.min != 0 || limits.max != 0;
    if (step->swells && !dc_step_deposits(step))
        dc_fields_fail(fields, dc_key(DC_KEY_SWELL), _("only a coat swells its substrate"));
}

static void read_row(DcFields *fields, DcStep *step)
{
    step->row = dc_read_record(fields, dc_step_kind(step)->row_key);
    if (step->row && step->row->kind == DC_RECORDS_METHODS && !dc_surface_is_plane(step->surface) &&
        !dc_record_has_word(step->row, DC_CELL_SURFACES, dc_surface_traits(step->surface->kind)->method_word))
        dc_fields_remark(fields, DC_REMARK_WRONG_METHOD, _("%s is not a method for a surface such as %s"),
                         dc_record_name(step->row), step->surface->id);
    if (!step->row && dc_step_shapes(step))
        step->row = step->operation->blank;
}

static void read_step(DcFields *fields, DcStep *step)
{
    read_row(fields, step);
    if (dc_surface_is_axis(step->surface))
        read_axis(fields, step);
    else
        read_held(fields, step);
    dc_read_plain_keys(fields, step->row);
    dc_read_law(fields, &step->held);
    /* All of a layer lies outside the surface, unless the step's kind says otherwise. */
    step->growth = dc_step_deposits(step) ? dc_keys[DC_KEY_GROWTH].fallback : 0;
    if (dc_step_kind(step)->read)
        dc_step_kind(step)->read(fields, step);
    read_swell(fields, step);
    dc_fields_finish(fields);
}

static void read_step_subject(DcFields *fields, DcStep *step)
{
    step->source = fields->object;
    step->id = dc_read_id(fields, fields->reader->steps, NULL, step, FALSE);
    const char *names[DC_N_ACTIONS + 1] = {NULL};
    for (DcAction action = 0; action < DC_N_ACTIONS; action++)
        names[action] = dc_step_kinds[action]->name;
    step->action = dc_fields_one_of(fields, names);
    if (fields->reader->error)
        return;
    const char *key = dc_step_kind(step)->name;
    step->surface = dc_read_surface_id(fields, key, dc_fields_node(fields, key));
    if (step->surface && dc_step_kind(step)->needs_material && dc_surface_outward(step->surface) == 0)
        dc_fields_fail(fields, key, _("“%s” has no material side to work on"), step->surface->id);
}

/* A2.1, D2.1, C2.1: the steps of each letter are counted apart in each operation. */
static void name_steps(DcReader *reader, const DcOperation *operation)
{
    guint counts['Z' - 'A' + 1] = {0};
    for (guint i = 0; i < operation->n_steps; i++) {
        DcStep *step = &operation->steps[i];
        const char letter = dc_step_letter(step->surface);
        counts[letter - 'A']++;
        if (step->id)
            continue;
        char prefix[24];
        g_snprintf(prefix, sizeof prefix, "%c%u.", letter, (guint)(operation - reader->plan->operations));
        step->id = dc_default_id(reader, reader->steps, NULL, step, prefix, counts[letter - 'A']);
    }
}

static void read_operation(DcFields *fields, DcOperation *operation)
{
    operation->source = fields->object;
    operation->name = dc_shown_name(dc_fields_text(fields, dc_key(DC_KEY_NAME), ""));
    JsonNode *datum = dc_fields_node(fields, dc_key(DC_KEY_DATUM));
    operation->datum = datum ? dc_read_surface_id(fields, dc_key(DC_KEY_DATUM), datum) : NULL;
    if (operation->datum && dc_surface_is_axial(operation->datum))
        dc_fields_fail(fields, dc_key(DC_KEY_DATUM),
                       _("“%s” is not a cylinder or centres; a face is a step's “from”"),
                       operation->datum->id);
    if (dc_key_applies(&dc_keys[DC_KEY_WORKHOLDING], fields->owner))
        operation->workholding = dc_read_record(fields, DC_KEY_WORKHOLDING);
    dc_read_plain_keys(fields, operation->workholding);
    operation->blank = dc_read_record(fields, DC_KEY_BLANK);
    dc_fields_finish(fields);
}

static void read_steps(DcReader *reader, JsonArray *const *lists)
{
    DcPlan *plan = reader->plan;
    plan->steps = g_new0(DcStep, plan->n_steps + 1);

    /* Every written id comes first, so that no default takes one. */
    guint next = 0;
    for (guint i = 0; i < plan->n_operations; i++) {
        DcOperation *operation = &plan->operations[i];
        operation->steps = &plan->steps[next];
        for (guint j = 0; j < operation->n_steps; j++, next++) {
            plan->steps[next].operation = operation;
            DcFields fields = dc_fields_of_item(reader, dc_key_owner(plan, DC_ITEM_STEP, next), lists[i], j);
            read_step_subject(&fields, &plan->steps[next]);
        }
    }
    for (guint i = 0; i < plan->n_operations && !reader->error; i++)
        name_steps(reader, &plan->operations[i]);
    for (guint i = 0; i < next && !reader->error; i++) {
        DcStep *step = &plan->steps[i];
        DcFields fields = dc_fields_of_item(reader, dc_key_owner(plan, DC_ITEM_STEP, i),
                                            lists[step->operation - plan->operations],
                                            (guint)(step - step->operation->steps));
        fields.id = step->id;
        /* These two were read in the first round. */
        dc_fields_node(&fields, dc_key(DC_KEY_ID));
        dc_fields_node(&fields, dc_step_kind(step)->name);
        read_step(&fields, step);
    }
}

void dc_read_operations(DcFields *top)
{
    DcReader *reader = top->reader;
    DcPlan *plan = reader->plan;
    JsonArray *list = dc_fields_list(top, dc_key(DC_KEY_OPERATIONS), &plan->n_operations);
    plan->operations = g_new0(DcOperation, plan->n_operations + 1);
    g_autofree JsonArray **step_lists = g_new0(JsonArray *, plan->n_operations + 1);
    g_autofree DcFields *fields = g_new0(DcFields, plan->n_operations + 1);

    for (guint i = 0; i < plan->n_operations; i++) {
        DcOperation *operation = &plan->operations[i];
        fields[i] = dc_fields_of_item(reader, dc_key_owner(plan, DC_ITEM_OPERATION, i), list, i);
        operation->id = dc_read_id(&fields[i], reader->operations, NULL, operation, FALSE);
        step_lists[i] = dc_fields_list(&fields[i], dc_key(DC_KEY_STEPS), &operation->n_steps);
        plan->n_steps += operation->n_steps;
    }
    for (guint i = 0; i < plan->n_operations; i++) {
        DcOperation *operation = &plan->operations[i];
        if (!operation->id)
            fields[i].id = operation->id = dc_default_id(reader, reader->operations, NULL, operation, "", i);
        read_operation(&fields[i], operation);
    }
    if (plan->n_steps > DC_MAX_STEPS)
        dc_fields_fail(top, dc_key(DC_KEY_OPERATIONS), _("they have %u steps; the limit is %d"),
                       plan->n_steps, DC_MAX_STEPS);
    if (!reader->error)
        read_steps(reader, step_lists);
}
