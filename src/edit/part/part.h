/* Edits of what the designer gives: loose surfaces and requirements. */
#pragma once

#include "edit/transaction/change.h"

/* @place is a face's "at", or a cylinder's diameter. */
DcChange *dc_edit_add_surface(const DcPlan *plan, DcSurfaceKind kind, DcLength place, GError **error);

/* @first and @second are ids of surfaces, or of a coat for a layer; @second is NULL where one is enough. The
 * size is taken from the sketch. */
DcChange *dc_edit_add_requirement(const DcPlan *plan, DcRequirementKind kind, const char *first,
                                  const char *second, GError **error);

/* The requirement of @kind on these surfaces, in either order, or NULL. @second may be NULL. */
const DcRequirement *dc_find_requirement(const DcPlan *plan, DcRequirementKind kind, const DcSurface *first,
                                         const DcSurface *second);

/* Whether it is a bare ">=" or "<=", and so has no tolerance. */
gboolean dc_spec_has_one_limit(const DcSizeSpec *spec);

/* Deletes any item, with whatever depends on it. */
DcChange *dc_edit_remove(const DcPlan *plan, const DcItem *item, GError **error);

/* Gives any item another id, and every reference to it too. */
DcChange *dc_edit_rename(const DcPlan *plan, const DcItem *item, const char *id, GError **error);

/* A round length for a default: @millimetres in a metric plan, @inches in the other. */
DcLength dc_customary(const DcPlan *plan, double millimetres, double inches);
