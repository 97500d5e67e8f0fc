/* Minimises Σ b/T over all budgets at once, by ascent on their prices.
 *
 * At given prices each link has a best width of its own. Each budget in turn takes the price at which it is
 * just full, or none if it has room. A root of squares is first replaced by the parabola that touches it from
 * above at the present widths, so that the links separate; that is repeated until the widths settle. */
#include "engine/solver/budget.h"

#include <math.h>

#define PRECISION 1e-12
#define MOST_SWEEPS 400
#define MOST_TANGENTS 30

typedef struct {
    guint link;
    DcSlope slope;
} Share;

typedef struct {
    GArray *shares;
    double room;
    double price;
} Account;

typedef struct {
    DcSystem *system;
    GArray *accounts;
    DcSlope *charges; /* by link: Σ price × slope */
} Market;

static double load_of(DcSlope slope, double width)
{
    return (slope.linear + slope.square * width) * width;
}

static DcSlope plus(DcSlope sum, double factor, DcSlope slope)
{
    return (DcSlope){.linear = fmax(sum.linear + factor * slope.linear, 0),
                     .square = fmax(sum.square + factor * slope.square, 0)};
}

/* Where b/T² equals the charge for one more nanometre. */
static double best_width(const Market *self, guint link, DcSlope charge)
{
    const double cost = self->system->graph->links[link].controlled.cost;
    const DcRange range = dc_system_tolerance_range(self->system, link);
    double width = fmin(charge.linear > 0 ? sqrt(cost / charge.linear) : range.high,
                        charge.square > 0 ? cbrt(cost / 2 / charge.square) : range.high);
    for (int i = 0; i < 6 && charge.linear > 0 && charge.square > 0; i++)
        width -= ((2 * charge.square * width + charge.linear) * width * width - cost) /
                 ((6 * charge.square * width + 2 * charge.linear) * width);
    return CLAMP(width, range.low, range.high);
}

static double excess_at(const Market *self, const Account *account, double price)
{
    double load = 0;
    for (guint i = 0; i < account->shares->len; i++) {
        const Share *share = &g_array_index(account->shares, Share, i);
        const DcSlope charge = plus(self->charges[share->link], price - account->price, share->slope);
        load += load_of(share->slope, best_width(self, share->link, charge));
    }
    return load - account->room;
}

static double clearing_price(const Market *self, const Account *account)
{
    if (excess_at(self, account, 0) <= 0)
        return 0;
    /* Prices are of the order of b/T², with T in nanometres. */
    double low = account->price > 0 ? account->price : 1e-10, high = low;
    for (int i = 0; i < 40 && excess_at(self, account, low) <= 0; i++)
        low /= 4;
    for (int i = 0; i < 40 && excess_at(self, account, high) > 0; i++)
        high *= 4;
    while (high > low * (1 + PRECISION / 8)) {
        const double middle = sqrt(low * high);
        *(excess_at(self, account, middle) > 0 ? &low : &high) = middle;
    }
    return high;
}

static void charge(const Market *self, const Account *account, double price)
{
    for (guint i = 0; i < account->shares->len; i++) {
        const Share *share = &g_array_index(account->shares, Share, i);
        self->charges[share->link] = plus(self->charges[share->link], price, share->slope);
    }
}

/* Returns whether any price moved. */
static gboolean sweep(const Market *self)
{
    /* Summed afresh, since taking a high price off leaves noise. */
    for (guint i = 0; i < self->system->graph->n_links; i++)
        self->charges[i] = (DcSlope){.linear = 0, .square = 0};
    for (guint i = 0; i < self->accounts->len; i++)
        charge(self, &g_array_index(self->accounts, Account, i),
               g_array_index(self->accounts, Account, i).price);

    gboolean moved = FALSE;
    for (guint i = 0; i < self->accounts->len; i++) {
        Account *account = &g_array_index(self->accounts, Account, i);
        const double excess = excess_at(self, account, account->price);
        if (excess <= PRECISION * account->room &&
            (!(account->price > 0) || excess >= -PRECISION * account->room))
            continue;
        const double price = clearing_price(self, account);
        charge(self, account, price - account->price);
        moved |= fabs(price - account->price) > PRECISION * price;
        account->price = price;
    }
    return moved;
}

static void take_tangent(const Market *self, const DcBudget *budget, const gboolean *fixed, Account *account)
{
    const DcSystem *system = self->system;
    g_array_set_size(account->shares, 0);
    account->room = budget->capacity - dc_budget_load(budget, system);
    for (guint i = 0; i < budget->links->len; i++) {
        Share share = {.link = dc_index(budget->links, i), .slope = {.linear = 0, .square = 0}};
        for (guint j = 0; j < budget->bounds->len && !fixed[share.link]; j++) {
            const DcBound *bound = &g_array_index(budget->bounds, DcBound, j);
            const DcChain *chain = system->rows[bound->row].chain;
            if (chain)
                share.slope = plus(share.slope, bound->weight / 2,
                                   dc_spread_slope(system->graph, chain, system->tolerances, share.link));
        }
        account->room += load_of(share.slope, system->tolerances[share.link]);
        if (!fixed[share.link])
            g_array_append_val(account->shares, share);
    }
}

/* Gives each link its best width at the present prices. Returns whether any changed. */
static gboolean take_widths(const Market *self, double *widest)
{
    gboolean changed = FALSE;
    *widest = 1;
    for (guint i = 0; i < self->accounts->len; i++) {
        const GArray *shares = g_array_index(self->accounts, Account, i).shares;
        for (guint j = 0; j < shares->len; j++) {
            const guint link = g_array_index(shares, Share, j).link;
            const double width = best_width(self, link, self->charges[link]);
            changed |= fabs(width - self->system->tolerances[link]) > 1e3 * PRECISION * width;
            self->system->tolerances[link] = width;
            *widest = fmax(*widest, width);
        }
    }
    return changed;
}

static void clear_account(gpointer data)
{
    g_array_unref(((Account *)data)->shares);
}

void dc_weigh_by_least_cost(DcSystem *system, const GArray *budgets, const gboolean *fixed)
{
    g_autoptr(GArray) accounts = g_array_new(FALSE, FALSE, sizeof(Account));
    g_array_set_clear_func(accounts, clear_account);
    for (guint i = 0; i < budgets->len; i++)
        g_array_append_vals(accounts, &(Account){.shares = g_array_new(FALSE, FALSE, sizeof(Share))}, 1);
    g_autofree DcSlope *charges = g_new0(DcSlope, system->graph->n_links + 1);
    const Market self = {.system = system, .accounts = accounts, .charges = charges};

    double widest = 1;
    guint tangents = 0;
    do {
        for (guint i = 0; i < budgets->len; i++)
            take_tangent(&self, &g_array_index(budgets, DcBudget, i), fixed,
                         &g_array_index(accounts, Account, i));
        for (guint sweeps = 0; sweep(&self) && sweeps < MOST_SWEEPS;)
            sweeps++;
    } while (take_widths(&self, &widest) && ++tangents < MOST_TANGENTS);

    for (guint link = 0; link < system->graph->n_links; link++)
        if (system->trials[link].open_tolerance && !fixed[link])
            system->trials[link].weight = system->tolerances[link] / widest;
}
