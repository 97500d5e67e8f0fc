#include "edit/coating/coat-route.h"

#include "edit/part/part.h"
#include "edit/transaction/transaction.h"
#include "plan/table-rows.h"

typedef struct {
    DcTransaction *transaction;
    const DcCoatRoute *route;
    DcSurface surface;
    const DcOperation *setup; /* whose datum the new operations take; or NULL */
    guint operation;
} Writer;

gboolean dc_route_reuses_cut(const DcPlan *plan, const DcCoatRoute *route)
{
    const DcStep *last = dc_last_step_on(plan, route->surface), *datum = dc_last_step_on(plan, route->from);
    /* From another datum, other sizes would come into the layer's chain. */
    return last && dc_step_removes(last) && last->control == DC_CONTROLS_SIZE && last->from == route->from &&
           (!datum || datum < last);
}

static void set_length(const Writer *self, JsonObject *object, DcKeyId key, DcLength length)
{
    if (length > 0)
        dc_write_length(object, key, length, self->transaction->base->units);
    else
        dc_write_nothing(object, key);
}

static void begin_operation(Writer *self, const char *name, gboolean set_up)
{
    JsonArray *list = dc_transaction_list(self->transaction, DC_ITEM_OPERATION);
    self->operation = json_array_get_length(list);
    JsonObject *operation = dc_transaction_add(self->transaction, DC_ITEM_OPERATION, list, DC_NONE, "");
    dc_write_text(operation, DC_KEY_NAME, name);
    if (set_up && self->setup) {
        dc_write_text(operation, DC_KEY_DATUM, self->setup->datum->id);
        set_length(self, operation, DC_KEY_SETTING_RUNOUT, self->setup->setting_runout);
    }
}

static JsonObject *add_step(const Writer *self, DcAction action)
{
    JsonObject *step = dc_transaction_add_step(self->transaction, self->operation, DC_NONE, &self->surface);
    dc_write_action(step, action, self->surface.id);
    return step;
}

/* A layer has little room for rounding, so its sizes are found to a micrometre. */
static void leave_to_find(const Writer *self, JsonObject *step, DcKeyId key, DcSize deviations)
{
    const DcPlan *plan = self->transaction->base;
    const DcSizeSpec spec = {.zone = dc_size_tolerance(deviations) > 0 ? DC_ZONE_DEVIATIONS : DC_ZONE_OPEN,
                             .size = {.nominal = 0, .upper = deviations.upper, .lower = deviations.lower}};
    dc_write_size_text(step, key, dc_size_spec_text(&spec, plan->units).text);
    set_length(self, step, DC_KEY_ROUND, dc_customary(plan, 0.001, 0.0001));
}

static void control_size(const Writer *self, JsonObject *step, DcSize deviations, DcLength runout)
{
    if (self->route->from && !json_object_has_member(step, dc_key(DC_KEY_FROM)))
        dc_write_text(step, DC_KEY_FROM, self->route->from->id);
    leave_to_find(self, step, DC_KEY_SIZE, deviations);
    if (!self->route->from)
        set_length(self, step, DC_KEY_RUNOUT, runout);
}

static void control_pass(const Writer *self, JsonObject *step, const DcPass *pass)
{
    control_size(self, step,
                 dc_size_into_material(pass->tolerance, dc_size_material(&self->surface, self->route->from)),
                 pass->runout);
}

static void leave_surface(const Writer *self, JsonObject *step, const DcPass *pass)
{
    set_length(self, step, DC_KEY_RZ, pass->rz);
    set_length(self, step, DC_KEY_DEFECT, pass->defect);
}

static void require_finished_size(Writer *self)
{
    const DcCoatRoute *route = self->route;
    const DcPlan *plan = self->transaction->base;
    if (!route->surface) {
        JsonObject *made = dc_transaction_add(self->transaction, DC_ITEM_SURFACE,
                                              dc_transaction_list(self->transaction, DC_ITEM_SURFACE),
                                              DC_NONE, dc_surface_traits(route->kind)->id_prefix);
        dc_write_text(made, DC_KEY_KIND, dc_surface_traits(route->kind)->name);
        set_length(self, made, DC_KEY_DIAMETER, route->finished.size.nominal);
        self->surface =
            (DcSurface){.id = json_object_get_string_member(made, dc_key(DC_KEY_ID)), .kind = route->kind};
    }
    const DcRequirementKind kind = route->from ? DC_REQUIREMENT_LENGTH : DC_REQUIREMENT_DIAMETER;
    const DcRequirement *known =
        route->surface ? dc_find_requirement(plan, kind, route->surface, route->from) : NULL;
    JsonObject *requirement =
        known
            ? dc_transaction_item(self->transaction, DC_ITEM_REQUIREMENT, (guint)(known - plan->requirements))
            : dc_transaction_add(self->transaction, DC_ITEM_REQUIREMENT,
                                 dc_transaction_list(self->transaction, DC_ITEM_REQUIREMENT), DC_NONE, "K");
    if (!known && route->from)
        dc_write_subjects(requirement, kind, route->from->id, self->surface.id);
    else if (!known)
        dc_write_subjects(requirement, kind, self->surface.id, NULL);
    dc_write_size_text(requirement, DC_KEY_SIZE, route->finished_text);
}

static void prepare_substrate(Writer *self)
{
    const DcPlan *plan = self->transaction->base;
    const DcStep *last = dc_last_step_on(plan, self->route->surface);
    if (last && last->operation->datum && last->operation->datum != last->surface && !last->from)
        self->setup = last->operation;
    if (last && (dc_step_deposits(last) || last->control != DC_CONTROLS_SIZE))
        return;
    if (dc_route_reuses_cut(plan, self->route)) {
        JsonObject *cut = dc_transaction_item(self->transaction, DC_ITEM_STEP, (guint)(last - plan->steps));
        /* Its method would answer the "?" before the layer's chain could. */
        if (self->route->substrate.tolerance == 0)
            dc_write_nothing(cut, DC_KEY_METHOD);
        control_pass(self, cut, &self->route->substrate);
        return;
    }
    begin_operation(self, NC_("name", "Preparing the substrate"), TRUE);
    control_pass(self, add_step(self, DC_ACTION_CUT), &self->route->substrate);
}

/* What the row gives is not written, so that the plan shows where it is from; what was cleared is written as
 * 0. */
static void leave_to_row(const Writer *self, JsonObject *coat)
{
    const DcCoatRoute *route = self->route;
    const struct {
        DcKeyId key;
        DcLength answer;
        DcCell cell;
        gboolean asked;
    } figures[] = {
        {.key = DC_KEY_RZ,
         .answer = route->deposit.rz,
         .cell = DC_CELL_RZ,
         .asked = route->finishing == DC_FINISH_ONE_CUT || route->finishing == DC_FINISH_TWO_CUTS},
        {.key = DC_KEY_DEFECT,
         .answer = route->deposit.defect,
         .cell = DC_CELL_DEFECT,
         .asked = route->finishing == DC_FINISH_ONE_CUT || route->finishing == DC_FINISH_TWO_CUTS},
        {.key = DC_KEY_RUNOUT,
         .answer = route->deposit.runout,
         .cell = DC_CELL_RUNOUT,
         .asked = route->controls_size && !route->from},
        {.key = DC_KEY_MAX_THICKNESS,
         .answer = route->greatest_deposit,
         .cell = DC_CELL_MAX_THICKNESS,
         .asked = route->greatest_deposit > 0},
    };
    dc_write_text(coat, DC_KEY_COATING, route->coating->cells[DC_CELL_KEY]);
    if (dc_record_has(route->coating, DC_CELL_GROWTH))
        dc_write_nothing(coat, DC_KEY_GROWTH);
    for (gsize i = 0; i < G_N_ELEMENTS(figures); i++) {
        if (figures[i].answer == dc_borrowed_length(self->transaction->base, route->coating, figures[i].cell))
            dc_write_nothing(coat, figures[i].key);
        else if (figures[i].asked)
            dc_write_length(coat, figures[i].key, figures[i].answer, self->transaction->base->units);
    }
}

static JsonObject *lay_coat(Writer *self)
{
    const DcCoatRoute *route = self->route;
    begin_operation(self, route->process, route->controls_size);
    if (*route->bond)
        dc_write_size_text(add_step(self, DC_ACTION_COAT), DC_KEY_THICKNESS, route->bond);
    JsonObject *coat = add_step(self, DC_ACTION_COAT);
    if (!route->controls_size)
        leave_to_find(self, coat, DC_KEY_THICKNESS,
                      (DcSize){.nominal = 0, .upper = route->deposit.tolerance, .lower = 0});
    else if (route->finishing == DC_FINISH_NONE)
        control_size(self, coat, route->finished.size, route->deposit.runout);
    else
        control_pass(self, coat, &route->deposit);
    if (route->growth < 1)
        dc_write_number(coat, DC_KEY_GROWTH, route->growth);
    if (*route->swell)
        dc_write_size_text(coat, DC_KEY_SWELL, route->swell);
    set_length(self, coat, DC_KEY_MAX_THICKNESS, route->greatest_deposit);
    leave_surface(self, coat, &route->deposit);
    if (route->coating)
        leave_to_row(self, coat);
    return coat;
}

static void finish(Writer *self)
{
    const DcCoatRoute *route = self->route;
    if (route->finishing == DC_FINISH_HONING) {
        begin_operation(
            self, dc_surface_is_hole(&self->surface) ? NC_("name", "Honing") : NC_("name", "Lapping"), FALSE);
        JsonObject *honing = add_step(self, DC_ACTION_CUT);
        dc_write_size_text(honing, DC_KEY_STOCK, route->honing_stock);
        return;
    }
    begin_operation(self, NC_("name", "Grinding"), TRUE);
    if (route->finishing == DC_FINISH_TWO_CUTS) {
        JsonObject *rough = add_step(self, DC_ACTION_CUT);
        control_pass(self, rough, &route->rough);
        leave_surface(self, rough, &route->rough);
    }
    control_size(self, add_step(self, DC_ACTION_CUT), route->finished.size, route->final_runout);
}

DcChange *dc_edit_add_coat_route(const DcPlan *plan, const DcCoatRoute *route, GError **error)
{
    g_autoptr(DcTransaction) transaction = dc_transaction_new(plan);
    Writer self = {.transaction = transaction,
                   .route = route,
                   .surface = route->surface ? *route->surface : (DcSurface){0}};
    require_finished_size(&self);
    prepare_substrate(&self);
    JsonObject *coat = lay_coat(&self);
    if (route->finishing != DC_FINISH_NONE)
        finish(&self);
    /* The requirement names the coat, which must have its lasting number first. */
    dc_transaction_renumber(transaction);
    transaction->restructured = FALSE;
    JsonObject *layer =
        dc_transaction_add(transaction, DC_ITEM_REQUIREMENT,
                           dc_transaction_list(transaction, DC_ITEM_REQUIREMENT), DC_NONE, "K");
    dc_write_subjects(layer, DC_REQUIREMENT_LAYER, json_object_get_string_member(coat, dc_key(DC_KEY_ID)),
                      NULL);
    dc_write_size_text(layer, DC_KEY_SIZE, dc_limits_text(route->layer, plan->units).text);
    return dc_transaction_finish(transaction, DC_ITEM_STEP, coat, error, _("Set Up a Coating on %s"),
                                 self.surface.id);
}
