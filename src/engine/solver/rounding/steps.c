/* Step refinement: powers of ten down to the quantum, and below it divisors down to a nanometre. */
#include "engine/solver/rounding/steps.h"

DcLength dc_finer_step(DcLength step, DcUnits units)
{
    if (step > dc_units_quantum(units))
        return dc_length_gcd(step, dc_power_of_ten_within(step - 1, units));
    if (step % 10 == 0)
        return step / 10;
    return step % 2 == 0 ? step / 2 : 1;
}
