/* Levinson's recursion in Schur's form: each reflection coefficient comes from the generators, in
   place of an inner product. That keeps up to three more digits where T is ill-conditioned. */
#include "core.h"

#define WORK_BETWEEN_CHECKS (1 << 26)

static bool stops(length step, length width)
{
    return step > 1 && step * width % WORK_BETWEEN_CHECKS < 2 * width && interrupted();
}

/* Two rotations in one pass, which halves the stores. Between them, p moves on by one place. */
static void rotate_twice(double *p, double *q, length width, double first, double second)
{
    vector f = SPLAT(first), g = SPLAT(second), before = SPLAT(p[-1]);
    length i = 0;
#pragma GCC unroll 2
    for (; i + LANES <= width; i += LANES) {
        vector p0 = AT(p + i), q0 = AT(q + i);
        vector p1 = multiply_add(f, q0, p0), q1 = multiply_add(f, p0, q0);
#ifdef AVX2
        vector moved = _mm256_shuffle_pd(_mm256_permute2f128_pd(before, p1, 0x21), p1, 5);
#else
        vector moved = {before[1], p1[0]};
#endif
        AT(p + i - 1) = multiply_add(g, q1, moved);
        AT(q + i) = multiply_add(g, moved, q1);
        before = p1;
    }
    double moved = before[LANES - 1];
    for (; i < width; i++) {
        double p1 = p[i] + first * q[i], q1 = q[i] + first * p[i];
        p[i - 1] = moved + second * q1, q[i] = q1 + second * moved;
        moved = p1;
    }
    p[width - 1] = moved;
}

/* `_rotate` in methods/doubling.py. Returns the number of steps taken before a zero pivot. */
length schur_steps(double *upper, double *lower, length width, double *factors, length count)
{
    double pivot = count ? upper[count + 1] : 0;
    for (length k = 1; k <= count; k += 2) {
        if (pivot == 0 || stops(k, width))
            return k - 1;
        double *p = upper + count + 1 - k, second = 0;
        double first = factors[k - 1] = -lower[k] / pivot;
        pivot = multiply_add(SPLAT(first), SPLAT(lower[k]), SPLAT(pivot))[0];
        if (k < count) {
            if (pivot == 0)
                return k;
            vector next = multiply_add(SPLAT(first), SPLAT(p[k + 1]), SPLAT(lower[k + 1]));
            second = factors[k] = -next[0] / pivot;
            pivot = multiply_add(SPLAT(second), next, SPLAT(pivot))[0];
        }
        /* The pivot stays out of the pass, so that the entries which it clears are exactly 0. */
        p[k] = lower[k] = 0;
        rotate_twice(p, lower, width, first, second);
        p[k] = pivot;
        lower[k < count ? k + 1 : k] = 0;
    }
    return count;
}

/* `predictors` for a real symmetric T, in a third of the work. */
static recursion symmetric(const double *t, length n, double *f, double *g, double *scratch)
{
    double *lower = scratch, *upper = lower + n, *factors = upper + 2 * n;
    memset(scratch, 0, sizeof(double) * (size_t)(3 * n));
    memcpy(lower + 1, t + 1, sizeof(double) * (size_t)(n - 1));
    memcpy(upper + n, t, sizeof(double) * (size_t)(n - 1));
    upper[n - 1] = 1;
    length steps = schur_steps(upper, lower, n, factors, n - 1);
    recursion found = {{steps == n - 1 ? t[0] : NAN, 0}, true};
    for (length k = 0; k < steps; k++) {
        found.pivot.re *= (1 - factors[k]) * (1 + factors[k]);
        found.definite &= fabs(factors[k]) < 1;
    }
    f[0] = g[n - 1] = 1;
    for (length k = 1; k < n; k++)
        f[k] = g[n - 1 - k] = lower[k - 1] + upper[n - 1 - k];
    return found;
}

/* p += a q and q += b p at once. It may run a few entries past the width. */
INLINE void rotate(int parts, double *p, double *q, length width, length apart, number a, number b)
{
    vector a_re = SPLAT(a.re), a_im = SPLAT(a.im), b_re = SPLAT(b.re), b_im = SPLAT(b.im);
#pragma GCC unroll 2
    for (length i = 0; i < width; i += LANES) {
        vector p_re = AT(p + i), q_re = AT(q + i);
        vector new_p = multiply_add(a_re, q_re, p_re), new_q = multiply_add(b_re, p_re, q_re);
        if (parts == 2) {
            vector p_im = AT(p + apart + i), q_im = AT(q + apart + i);
            new_p = multiply_add(-a_im, q_im, new_p), new_q = multiply_add(-b_im, p_im, new_q);
            AT(p + apart + i) = multiply_add(a_re, q_im, multiply_add(a_im, q_re, p_im));
            AT(q + apart + i) = multiply_add(b_re, p_im, multiply_add(b_im, p_re, q_im));
        }
        AT(p + i) = new_p, AT(q + i) = new_q;
    }
}

/* The entry, which is then cleared. */
INLINE number taken(int parts, double *entry, length apart)
{
    number value = {*entry, parts == 2 ? entry[apart] : 0};
    entry[0] = entry[(parts - 1) * apart] = 0;
    return value;
}

/* `_predictors` in methods/levinson.py. A Hermitian T needs no negative lags. */
INLINE recursion general(int parts, const double *lags, length n, bool hermitian, double *f,
                         double *g, double *scratch)
{
    length apart = LAGS(n), zero = LAG_0(n);
    double *p = scratch + zero, *q = p + parts * apart;
    for (int k = 0; k < 2; k++)
        memcpy(scratch + k * parts * apart, lags - zero, sizeof(double) * (size_t)(parts * apart));
    recursion found = {taken(parts, p, apart), hermitian};
    taken(parts, q, apart);
    *p = *q = 1;
    for (length k = 1; k < n && isfinite(found.pivot.re) && !stops(k, apart); k++) {
        number below = taken(parts, p + k, apart), above = taken(parts, --q, apart);
        above = hermitian ? (number){below.re, -below.im} : above;
        number scale = reciprocal(parts, (number){-found.pivot.re, -found.pivot.im});
        number a = times(parts, below, scale), b = times(parts, above, scale);
        number change = times(parts, a, above);
        found.pivot.re += change.re, found.pivot.im += hermitian ? 0 : change.im;
        found.definite &= a.re * a.re + a.im * a.im < 1;
        length first = hermitian ? 0 : (k + 1 - n) & -LANES;
        rotate(parts, p + first, q + first, n - first, apart, a, b);
    }
    for (int k = 0; k < parts; k++) {
        memcpy(f + k * n, p + k * apart, sizeof(double) * (size_t)n);
        memcpy(g + k * n, q + k * apart, sizeof(double) * (size_t)n);
    }
    return found;
}

bool lay_out(const double *c, const double *r, length n, int parts, double *lags)
{
    bool hermitian = parts == 1 || c[1] == 0;
    memset(lags - LAG_0(n), 0, sizeof(double) * (size_t)(parts * LAGS(n)));
    for (int part = 0; part < parts; part++, lags += LAGS(n)) {
        lags[0] = c[part];
        for (length k = 1; k < n; k++) {
            lags[k] = c[k * parts + part], lags[-k] = r[k * parts + part];
            hermitian &= lags[k] == (part ? -lags[-k] : lags[-k]);
        }
    }
    return hermitian;
}

recursion predictors(const double *lags, length n, int parts, bool hermitian, double *f, double *g,
                     double *scratch)
{
    if (parts == 2)
        return general(2, lags, n, hermitian, f, g, scratch);
    return hermitian ? symmetric(lags, n, f, g, scratch)
                     : general(1, lags, n, false, f, g, scratch);
}
