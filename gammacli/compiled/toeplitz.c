/* The kernels of a symmetric Toeplitz solve in O(n^2), for entries of moderate size. */
#include "core.h"

#define WORK_BETWEEN_CHECKS (1 << 26)
#define REFINEMENTS 8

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
        if (pivot == 0 || (k * width % WORK_BETWEEN_CHECKS < 2 * width && k > 1 && interrupted()))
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

static double norm(const double *x, length n)
{
    double sum = 0;
    for (length i = 0; i < n; i++)
        sum += x[i] * x[i];
    return sqrt(sum);
}

/* The skew spectrum of x, padded with zeros. */
static void spectrum(const double *x, length n, double *y, length padded, const double *roots)
{
    memmove(y, x, sizeof(double) * (size_t)n);
    memset(y + n, 0, sizeof(double) * (size_t)(padded - n));
    skew(y, padded, roots, false);
}

/* The square of the largest modulus in a spectrum; or of the largest real part, if `imaginary`
   is 0. */
static double peak(const double *y, length padded, double imaginary)
{
    double most = 0;
    for (length k = 0; k < padded; k += 2) {
        double square = y[k] * y[k] + imaginary * y[k + 1] * y[k + 1];
        most = most > square ? most : square;
    }
    return most;
}

/* Levinson's recursion, with each reflection coefficient from Schur's generators in place of an
   inner product. That keeps up to three more digits where T is ill-conditioned.

   It leaves the spectra of L and K in T^-1 = (L L^T - K K^T) / pivot. A Toeplitz matrix is part of
   a skew-circulant, so its spectrum bounds its norm; and the first term bounds a definite T^-1. */
bounds invert(const double *t, double *spectra, length n, length padded, const double *roots,
              double *scratch)
{
    double *lower = scratch, *upper = lower + n, *factors = upper + 2 * n;
    memset(scratch, 0, sizeof(double) * (size_t)(3 * n));
    memcpy(lower + 1, t + 1, sizeof(double) * (size_t)(n - 1));
    memcpy(upper + n, t, sizeof(double) * (size_t)(n - 1));
    upper[n - 1] = 1;
    length steps = schur_steps(upper, lower, n, factors, n - 1);
    double pivot = steps == n - 1 ? t[0] : NAN;
    bool definite = pivot > 0;
    for (length k = 0; k < steps; k++) {
        pivot *= (1 - factors[k]) * (1 + factors[k]);
        definite &= fabs(factors[k]) < 1;
    }

    memcpy(spectra, t, sizeof(double) * (size_t)n);
    spectra[0] /= 2;
    spectrum(spectra, n, spectra, padded, roots);
    double norm = 2 * sqrt(peak(spectra, padded, 0)), *reversed = spectra + padded;

    spectra[0] = 1, reversed[0] = 0;
    for (length k = 1; k < n; k++)
        spectra[k] = reversed[n - k] = lower[k - 1] + upper[n - 1 - k];
    spectrum(spectra, n, spectra, padded, roots);
    spectrum(reversed, n, reversed, padded, roots);
    return (bounds){pivot, norm, definite ? norm * peak(spectra, padded, 1) / pivot : INFINITY};
}

/* Multiplies the spectrum x by that of a triangular matrix, or of its transpose if sign is -1. */
static void convolve(double *restrict x, const double *restrict by, length padded, double sign)
{
    for (length k = 0; k < padded; k += 2) {
        double re = x[k], im = x[k + 1];
        x[k] = re * by[k] - im * (sign * by[k + 1]);
        x[k + 1] = im * by[k] + re * (sign * by[k + 1]);
    }
}

/* (L L^T - K K^T) r, times padded^2 / 4, from the spectra of L and K. y has room for two. */
static void gohberg_semencul(const double *spectra, const double *r, double *y, length n,
                             length padded, const double *roots)
{
    spectrum(r, n, y, padded, roots);
    memcpy(y + padded, y, sizeof(double) * (size_t)padded);
    for (length half = 0; half <= padded; half += padded) {
        convolve(y + half, spectra + half, padded, -1);
        skew(y + half, padded, roots, true);
        spectrum(y + half, n, y + half, padded, roots);
        convolve(y + half, spectra + half, padded, 1);
    }
    for (length k = 0; k < padded; k++)
        y[k] -= y[padded + k];
    skew(y, padded, roots, true);
}

/* a b - near, where `near` is so close to the product that the difference needs all its digits. */
INLINE vector product_minus(vector a, vector b, vector near)
{
#ifdef AVX2
    return multiply_add(a, b, -near);
#else /* Dekker's product */
    vector spread = SPLAT(0x1p27 + 1), product = a * b;
    vector a_high = a * spread - (a * spread - a), b_high = b * spread - (b * spread - b);
    vector a_low = a - a_high, b_low = b - b_high;
    return (product - near) +
           (a_high * b_high - product + a_high * b_low + a_low * b_high + a_low * b_low);
#endif
}

/* r = b - T x in twice the precision, where lags[i - j] is an entry of T.

   Each sum starts from an `offset` that outweighs all its terms. So what a term really added is
   known exactly, and the rest is summed apart (Rump, Ogita and Oishi). */
static void precise_residual(const double *lags, const double *b, const double *x, double *r,
                             length n, double offset)
{
    enum { HEIGHT = 4 };
    for (length top = 0; top < n; top += HEIGHT * LANES) {
        vector sums[HEIGHT], rests[HEIGHT] = {{0}};
        for (int i = 0; i < HEIGHT; i++)
            sums[i] = SPLAT(offset);
        for (length j = 0; j < n; j++)
            for (int i = 0; i < HEIGHT; i++) {
                vector entry = AT(lags + top - j + i * LANES), before = sums[i];
                sums[i] = multiply_add(entry, SPLAT(x[j]), before);
                rests[i] += product_minus(entry, SPLAT(x[j]), sums[i] - before);
            }
        double sum[HEIGHT * LANES], rest[HEIGHT * LANES];
        memcpy(sum, sums, sizeof sum);
        memcpy(rest, rests, sizeof rest);
        for (length i = 0; i < HEIGHT * LANES && top + i < n; i++)
            r[top + i] = b[top + i] - (sum[i] - offset) - rest[i];
    }
}

/* x from what `invert` found, refined by the rules of `_refined` in solve.py. */
accuracy solve(const double *t, const double *spectra, bounds found, const double *b, double *x,
               length n, double rtol, length padded, const double *roots, double *scratch)
{
    double *next = scratch, *r = next + 2 * padded, *lags = r + 2 * n;
    double size = norm(b, n), gain = (double)padded * (double)padded / 4 * found.pivot;
    memset(lags + n, 0, sizeof(double) * 4 * LANES); /* the last block of rows reads past T */
    for (length k = 0; k < n; k++) {
        lags[k] = lags[-k] = t[k];
        r[k] = b[k];
        x[k] = 0;
    }
    accuracy best = {INFINITY, INFINITY};
    /* Any other b is refused, to be validated and scaled. That includes 0, infinity and NaN. */
    bool moderate = 0x1p-200 < size && size < 0x1p200;
    for (int round = 0; moderate && round <= REFINEMENTS; round++) {
        gohberg_semencul(spectra, r, next, n, padded, roots);
        for (length k = 0; k < n; k++)
            next[k] = x[k] + next[k] / gain;

        double growth = found.norm * norm(next, n);
        precise_residual(lags, b, next, r, n, 4 * growth);
        double left = norm(r, n), before = best.residual;
        if (left / size < before) {
            memcpy(x, next, sizeof(double) * (size_t)n);
            best = (accuracy){left / size, left / (growth + size)};
        }
        bool out_of_reach = best.backward_error <= DBL_EPSILON && best.residual > 100 * rtol;
        bool cheap = round == 0 && n <= 64; /* one correction then costs less than the call */
        if (best.residual <= rtol || (out_of_reach && !cheap) || !(best.residual < before / 2))
            break;
    }
    return best;
}
