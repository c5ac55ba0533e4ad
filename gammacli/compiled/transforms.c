/* CS, SN, IDSCT and DSCT, with the operations of paper/ in the same order, and so the same bits.

   As there, a level is a table with a column for each call. The first levels double the columns
   until a row fills a vector. From then on the recursion goes depth first, to stay in the cache,
   and ends in the leaves that are generated from paper/.

   A call has size n = 4 nu, and 1 / (2 cos(2 pi k / n)) is secants[nu + k]. Its two recursive
   calls are held in `left` and `right`, whose rows lie `step` apart. */
#include "core.h"
#include "leaves.h"

/* A long call looks for Ctrl-C between its passes. */
#define STOP_IF_ASKED                                                                              \
    if (n >= 1 << 21 && interrupted())                                                             \
    return

typedef double pair __attribute__((vector_size(16), aligned(8), may_alias));

/* One level from x to y, on rows of this type. `deeper` transforms `left` and `right` in place. */
#define CS_LEVEL(row, x, y, left, right, step, deeper)                                             \
    left[0] = x[0], right[0] = x[1] * 2;                                                           \
    for (length k = 1; k < nu; k++)                                                                \
        left[k * step] = x[2 * k], right[k * step] = x[2 * k + 1] + x[2 * k - 1];                  \
    left[nu * step] = x[2 * nu], right[nu * step] = x[2 * nu - 1] * 2;                             \
    deeper;                                                                                        \
    STOP_IF_ASKED;                                                                                 \
    y[0] = left[0] + right[0] / 2, y[2 * nu] = left[0] - right[0] / 2;                             \
    _Pragma("GCC ivdep") for (length k = 1; k < nu; k++)                                           \
    {                                                                                              \
        row tilde = left[k * step], aux = right[k * step] * secants[nu + k];                       \
        y[k] = tilde + aux, y[2 * nu - k] = tilde - aux;                                           \
    }                                                                                              \
    y[nu] = left[nu * step];

/* The same for SN, whose rows start at index 1. */
#define SN_LEVEL(row, x, y, left, right, step, deeper)                                             \
    row middle = {0};                                                                              \
    for (length k = 0; k < nu; k += 2) {                                                           \
        row first = x[2 * k], second = x[2 * k + 2];                                               \
        middle += first - second;                                                                  \
        left[k * step] = x[2 * k + 1], right[k * step] = second + first;                           \
        if (k + 2 < nu)                                                                            \
            left[(k + 1) * step] = x[2 * k + 3], right[(k + 1) * step] = x[2 * k + 4] + second;    \
    }                                                                                              \
    deeper;                                                                                        \
    STOP_IF_ASKED;                                                                                 \
    _Pragma("GCC ivdep") for (length k = 1; k < nu; k++)                                           \
    {                                                                                              \
        row tilde = left[(k - 1) * step], aux = right[(k - 1) * step] * secants[nu + k];           \
        y[k - 1] = tilde + aux, y[2 * nu - k - 1] = aux - tilde;                                   \
    }                                                                                              \
    y[nu - 1] = 2 * middle;

#define LEVEL(...)                                                                                 \
    length nu = n / 4;                                                                             \
    STOP_IF_ASKED;                                                                                 \
    if (sine) {                                                                                    \
        SN_LEVEL(__VA_ARGS__)                                                                      \
    } else {                                                                                       \
        CS_LEVEL(__VA_ARGS__)                                                                      \
    }

/* LANES calls at once, in place. While the halves run, x is free to be their scratch. */
static void depth_first(bool sine, vector *x, length n, const double *secants, vector *scratch)
{
    if (n == LEAF || n == 4) {
        (n == 4 ? (sine ? sn_4 : cs_4) : (sine ? sn_leaf : cs_leaf))(x, secants);
    } else {
        vector *left = scratch, *right = scratch + n / 4 + 1;
        LEVEL(vector, x, x, left, right, 1,
              (depth_first(sine, left, n / 2, secants, x),
               depth_first(sine, right, n / 2, secants, x)))
    }
}

/* Two calls at once, in place. */
static void two_calls(bool sine, pair *x, length n, const double *secants, vector *scratch)
{
#if LANES == 2
    depth_first(sine, x, n, secants, scratch);
#else
    pair *left = (pair *)scratch, *right = left + 1;
    LEVEL(pair, x, x, left, right, 2, depth_first(sine, scratch, n / 2, secants, (vector *)x))
#endif
}

/* One call. y may be x, and the scratch holds n + 64 numbers. */
static void single(bool sine, const double *x, double *y, length n, const double *secants,
                   double *scratch)
{
    double *left = scratch, *right = left + 1;
    vector *other = (vector *)(scratch + n / 2 + 32);
    if (n >= 4 * LANES) {
        LEVEL(double, x, y, left, right, 2, two_calls(sine, (pair *)scratch, n / 2, secants, other))
    } else { /* too short to fill a vector with its own calls */
        length rows = sine ? n / 2 - 1 : n / 2 + 1;
        for (length k = 0; k < rows; k++)
            AT(scratch + k * LANES) = SPLAT(x[k]);
        depth_first(sine, (vector *)scratch, n, secants, other);
        for (length k = 0; k < rows; k++)
            y[k] = scratch[k * LANES];
    }
}

void cs(const double *x, double *y, length n, const double *secants, double *scratch)
{
    single(false, x, y, n, secants, scratch);
}

void sn(const double *x, double *y, length n, const double *secants, double *scratch)
{
    single(true, x, y, n, secants, scratch);
}

void idsct(const double *restrict x, double *restrict y, length n, const double *secants,
           double *scratch)
{
    length m = n / 2;
    double bar = sqrt(1 / (double)n), tilde = sqrt(2 / (double)n), *s = scratch + n + 64;
    y[0] = 2 * x[0];
    y[m] = 2 * x[m];
    for (length k = 1; k < m; k++) {
        y[k] = x[k] + x[n - k];
        s[k - 1] = x[k] - x[n - k];
    }
    cs(y, y, n, secants, scratch);
    sn(s, s, n, secants, scratch);
    STOP_IF_ASKED;
    y[0] *= bar / 2;
    y[m] *= bar / 2;
    for (length k = 1; k < m; k++)
        y[k] *= tilde / 2;
    for (length k = 1; k < m; k++)
        y[n - k] = s[k - 1] * (tilde / 2);
}

void dsct(const double *restrict t, double *restrict y, length n, const double *secants,
          double *scratch)
{
    length m = n / 2;
    double bar = sqrt(1 / (double)n), tilde = sqrt(2 / (double)n), *s = scratch + n + 64;
    double even = t[0] + t[m], odd = t[0] - t[m];
    for (length k = 1; k < m; k++)
        s[k - 1] = t[n - k];
    cs(t, y, n, secants, scratch);
    sn(s, s, n, secants, scratch);
    STOP_IF_ASKED;
    y[0] = (y[0] - even) * (tilde / 2) + even * bar;
    y[m] = (y[m] - even) * (tilde / 2) + even * bar;
#pragma GCC ivdep
    for (length k = 1; k < m; k++) {
        double end = k & 1 ? odd : even, c = y[k] - end;
        y[k] = (c + s[k - 1]) * (tilde / 2) + end * bar;
        y[n - k] = (c - s[k - 1]) * (tilde / 2) + end * bar;
    }
}
