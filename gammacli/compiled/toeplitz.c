/* The O(n^2) kernels of a symmetric Toeplitz solve, for entries of moderate size. */
#include "core.h"

#define WORK_BETWEEN_CHECKS (1 << 26)
#define REFINEMENTS 8

/* The loop of `_steps` in methods/doubling.py. Returns the steps taken before a zero pivot. */
length schur_steps(double *upper, double *lower, length width, double *factors, length count)
{
    length work = 0;
    for (length k = 1; k <= count; k++) {
        double *shifted = upper + count + 1 - k, pivot = upper[count + 1];
        if (pivot == 0 || ((work += width) % WORK_BETWEEN_CHECKS < width && interrupted()))
            return k - 1;
        vector factor = SPLAT(factors[k - 1] = -lower[k] / pivot);
        length i = 0;
#pragma GCC unroll 4
        for (; i + LANES <= width; i += LANES) {
            vector p = AT(shifted + i), q = AT(lower + i);
            AT(shifted + i) = multiply_add(factor, q, p);
            AT(lower + i) = multiply_add(factor, p, q);
        }
        for (; i < width; i++) {
            vector p = SPLAT(shifted[i]), q = SPLAT(lower[i]);
            shifted[i] = multiply_add(factor, q, p)[0];
            lower[i] = multiply_add(factor, p, q)[0];
        }
        lower[k] = 0;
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

/* The smaller of the 1-norm and the Frobenius norm of T, which both bound its 2-norm. */
static double matrix_norm(const double *t, length n)
{
    double column = 0, squares = (double)n * t[0] * t[0];
    for (length k = 0; k < n; k++)
        column += fabs(t[k]);
    double most = column;
    for (length k = 1; k < n; k++) {
        column += fabs(t[k]) - fabs(t[n - k]);
        most = column > most ? column : most;
        squares += 2 * (double)(n - k) * t[k] * t[k];
    }
    return fmin(most, sqrt(squares));
}

/* u solves T u = e_0. Returns a bound on the condition number if T is definite, and else infinity.

   This is Levinson's recursion, with each reflection coefficient from Schur's generators in place
   of an inner product. That keeps up to three more digits where T is ill-conditioned. */
double invert(const double *t, double *u, length n, double *scratch)
{
    double *lower = scratch, *upper = lower + n, *factors = upper + 2 * n;
    memset(scratch, 0, sizeof(double) * (size_t)(2 * n));
    memcpy(lower + 1, t + 1, sizeof(double) * (size_t)(n - 1));
    memcpy(upper + n, t, sizeof(double) * (size_t)(n - 1));
    upper[n - 1] = 1;
    length steps = schur_steps(upper, lower, n, factors, n - 1);

    double pivot = steps == n - 1 ? t[0] : NAN;
    bool definite = true;
    for (length k = 0; k < steps; k++) {
        pivot *= (1 - factors[k]) * (1 + factors[k]);
        definite &= fabs(factors[k]) < 1;
    }
    /* The trace of the inverse bounds its norm, and so does the Gohberg-Semencul formula. */
    double trace = 0, sum = 0;
    for (length k = 0; k < n; k++) {
        double predictor = k == 0 ? 1 : lower[k - 1] + upper[n - 1 - k];
        trace += (double)(n - 2 * k) * predictor * predictor;
        sum += fabs(predictor);
        u[k] = predictor / pivot;
    }
    return definite && trace > 0 && pivot > 0 ? matrix_norm(t, n) * fmin(trace, sum * sum) / pivot
                                              : INFINITY;
}

/* The skew spectrum of x, padded with zeros. */
static void spectrum(const double *x, length n, double *y, length padded, const double *roots)
{
    memmove(y, x, sizeof(double) * (size_t)n);
    memset(y + n, 0, sizeof(double) * (size_t)(padded - n));
    skew(y, padded, roots, false);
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

/* x from u, refined by the rules of `_refined` in solve.py. `padded` is a power of two from 2n on,
   and the scratch holds 6 padded + 64 numbers. */
accuracy solve(const double *t, const double *u, const double *b, double *x, length n, double rtol,
               length padded, const double *roots, double *scratch)
{
    double *spectra = scratch, *next = spectra + 2 * padded, *r = next + 2 * padded;
    double *lags = r + 2 * n, gain = (double)padded * (double)padded / 4 * u[0];
    memset(lags + n, 0, sizeof(double) * 4 * LANES); /* the last block of rows reads past T */
    for (length k = 0; k < n; k++) {
        next[k] = k ? u[n - k] : 0;
        lags[k] = lags[-k] = t[k];
        r[k] = b[k];
        x[k] = 0;
    }
    spectrum(u, n, spectra, padded, roots);
    spectrum(next, n, spectra + padded, padded, roots);
    double size = norm(b, n), bound = matrix_norm(t, n);
    accuracy best = {INFINITY, INFINITY};
    /* Any other b is refused, to be validated and scaled. That includes 0, infinity and NaN. */
    bool moderate = 0x1p-200 < size && size < 0x1p200;
    for (int round = 0; moderate && round <= REFINEMENTS; round++) {
        gohberg_semencul(spectra, r, next, n, padded, roots);
        for (length k = 0; k < n; k++)
            next[k] = x[k] + next[k] / gain;

        double growth = bound * norm(next, n);
        precise_residual(lags, b, next, r, n, 4 * growth);
        double left = norm(r, n), before = best.residual;
        if (left / size < before) {
            memcpy(x, next, sizeof(double) * (size_t)n);
            best = (accuracy){left / size, left / (growth + size)};
        }
        bool out_of_reach = best.backward_error <= DBL_EPSILON && best.residual > 100 * rtol;
        if (best.residual <= rtol || out_of_reach || !(best.residual < before / 2))
            break;
    }
    return best;
}
