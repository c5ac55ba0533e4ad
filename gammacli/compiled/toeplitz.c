/* A whole Toeplitz solve in O(n^2), with its checks, for entries of moderate size.

   A vector is n real parts, and then n imaginary parts if T is complex. Products are taken modulo
   X^(padded/2) - i, where the conjugate of a spectrum is that of the adjoint. */
#include "core.h"

#include <stdint.h>

#define REFINEMENTS 8
#define SURELY_REGULAR (0.01 / DBL_EPSILON) /* a condition that no rounded singular T has */

static bool moderate(double size) { return 0x1p-200 < size && size < 0x1p200; }

static double norm(const double *x, length n)
{
    vector sums = {0};
    length i = 0;
    for (; i + LANES <= n; i += LANES)
        sums = multiply_add(AT(x + i), AT(x + i), sums);
    double sum = 0;
    for (int k = 0; k < LANES; k++)
        sum += sums[k] + (i + k < n ? x[i + k] * x[i + k] : 0);
    return sqrt(sum);
}

/* Turns the n entries at the start of y, and of its second half if T is complex, into a spectrum.
 */
static void analyse(const toeplitz *t, double *y)
{
    length each = t->padded / t->parts;
    for (int part = 0; part < t->parts; part++)
        memset(y + part * each + t->n, 0, sizeof(double) * (size_t)(each - t->n));
    skew(y, t->padded, t->roots, false);
}

/* The spectrum of a vector. */
static void spectrum(const toeplitz *t, const double *x, double *y)
{
    for (int part = 0; part < t->parts; part++)
        memcpy(y + part * t->padded / 2, x + part * t->n, sizeof(double) * (size_t)t->n);
    analyse(t, y);
}

/* That of x[0], x[step], ..., moved down by `shift`. Read backwards, x is also conjugated. */
static void triangle(const toeplitz *t, const double *x, length apart, length step, length shift,
                     double *y)
{
    for (int part = 0; part < t->parts; part++, x += apart) {
        double *to = y + part * t->padded / 2, sign = part && step < 0 ? -1 : 1;
        to[0] = 0;
        if (step > 0)
            memcpy(to + shift, x, sizeof(double) * (size_t)(t->n - shift));
        for (length k = shift; step < 0 && k < t->n; k++)
            to[k] = sign * x[shift - k];
    }
    analyse(t, y);
}

/* The largest modulus in a spectrum. */
static double peak(const double *y, length padded)
{
    double most[4] = {0};
    for (length k = 0; k < padded; k += 8)
        for (int j = 0; j < 4; j++) {
            double square = y[k + 2 * j] * y[k + 2 * j] + y[k + 2 * j + 1] * y[k + 2 * j + 1];
            most[j] = most[j] > square ? most[j] : square;
        }
    return sqrt(fmax(fmax(most[0], most[1]), fmax(most[2], most[3])));
}

/* y = x times the spectrum of a matrix, or of its adjoint if sign is -1. y may be x. */
INLINE void convolve(double *y, const double *x, const double *by, length padded, double sign)
{
    for (length k = 0; k < padded; k += LANES) {
        vector v = AT(x + k), w = AT(by + k), signs = PAIRS(-sign, sign);
        AT(y + k) = multiply_add(v, SHUFFLE(w, 0, 0), SHUFFLE(v, 1, 0) * SHUFFLE(w, 1, 1) * signs);
    }
}

/* to = from + factor times the vector that has the spectrum y, which is overwritten. */
static void add(const toeplitz *t, double *to, const double *from, number factor, double *y)
{
    length n = t->n, half = t->padded / 2;
    skew(y, t->padded, t->roots, true);
    for (length k = 0; t->parts == 1 && k < n; k++)
        to[k] = from[k] + factor.re * y[k];
    for (length k = 0; t->parts == 2 && k < n; k++) {
        number term = times(2, factor, (number){y[k], y[half + k]});
        to[k] = from[k] + term.re, to[n + k] = from[n + k] + term.im;
    }
}

/* next = x + T^-1 r, by the Gohberg-Semencul formula. y has room for two spectra. */
static void correct(const toeplitz *t, const double *x, const double *r, double *next, double *y)
{
    length padded = t->padded;
    const double *lower = t->spectra + padded, *upper = lower + !t->kept->hermitian * 2 * padded;
    spectrum(t, r, y);
    for (length half = padded; half >= 0; half -= padded) {
        convolve(y + half, y, upper + half, padded, -1);
        skew(y + half, padded, t->roots, true);
        analyse(t, y + half);
        convolve(y + half, y + half, lower + half, padded, 1);
    }
    for (length k = 0; k < padded; k++)
        y[k] -= y[padded + k];
    add(t, next, x, t->kept->factor, y);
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

/* r = b - T x in twice the precision.

   Each sum starts from an `offset` that outweighs all its terms. So what a term really added is
   known exactly, and the rest is summed apart (Rump, Ogita and Oishi). */
static void precise_residual(const toeplitz *t, const double *b, const double *x, double *r,
                             double offset)
{
    enum { HEIGHT = 4 };
    length n = t->n;
    for (int part = 0; part < t->parts; part++, b += n, r += n)
        for (length top = 0; top < n; top += HEIGHT * LANES) {
            vector sums[HEIGHT], rests[HEIGHT] = {{0}};
            for (int i = 0; i < HEIGHT; i++)
                sums[i] = SPLAT(offset);
            for (int other = 0; other < t->parts; other++) {
                const double *lags = t->lags + (part ^ other) * LAGS(n) + top;
                double sign = other > part ? -1 : 1;
                for (length j = 0; j < n; j++)
                    for (int i = 0; i < HEIGHT; i++) {
                        vector entry = AT(lags - j + i * LANES), before = sums[i];
                        vector weight = SPLAT(sign * x[other * n + j]);
                        sums[i] = multiply_add(entry, weight, before);
                        rests[i] += product_minus(entry, weight, sums[i] - before);
                    }
            }
            double sum[HEIGHT * LANES], rest[HEIGHT * LANES];
            memcpy(sum, sums, sizeof sum);
            memcpy(rest, rests, sizeof rest);
            for (length i = 0; i < HEIGHT * LANES && top + i < n; i++)
                r[top + i] = b[top + i] - (sum[i] - offset) - rest[i];
        }
}

/* x by the rules of `_refined` in solve.py. */
static accuracy refined(const toeplitz *t, const double *b, double *x, double rtol,
                        precision precise, double *scratch)
{
    length count = t->n * t->parts;
    double *y = scratch, *next = y + 2 * t->padded, *r = next + count, size = norm(b, count);
    accuracy best = {INFINITY, INFINITY};
    memset(x, 0, sizeof(double) * (size_t)count);
    for (int round = 0; moderate(size) && round <= REFINEMENTS; round++) {
        correct(t, x, round ? r : b, next, y);
        double growth = t->kept->norm * norm(next, count), left = 0, before = best.residual;
        if (precise != ALWAYS) {
            spectrum(t, next, y);
            convolve(y, y, t->spectra, t->padded, 1);
            add(t, r, b, (number){-2 / (double)t->padded, 0}, y);
            left = norm(r, count);
        }
        bool in_doubt = fabs(left - rtol * size) <= 2 * DBL_EPSILON * growth;
        if (precise == ALWAYS || (precise == IN_DOUBT && in_doubt)) {
            precise_residual(t, b, next, r, 4 * growth);
            left = norm(r, count);
        }
        if (left / size < before) {
            memcpy(x, next, sizeof(double) * (size_t)count);
            best = (accuracy){left / size, left / (growth + size)};
        }
        bool out_of_reach = best.backward_error <= DBL_EPSILON && best.residual > 100 * rtol;
        bool cheap =
            round == 0 && precise == ALWAYS; /* one correction then costs less than the call */
        if (best.residual <= rtol || (out_of_reach && !cheap) || !(best.residual < before / 2))
            break;
    }
    return best;
}

/* `surely_definite` in general/product.py: whether the spectrum of T, seen from its diagonal, lies
   well to one side of 0. */
static bool avoids_zero(const toeplitz *t)
{
    double re = t->lags[0], im = t->parts == 2 ? t->lags[LAGS(t->n)] : 0;
    double margin = 1000 * DBL_EPSILON * t->kept->norm * (fabs(re) + fabs(im));
    for (length k = 0; k < t->padded; k += 2)
        if (!(t->spectra[k] * re + t->spectra[k + 1] * im > margin))
            return false;
    return true;
}

/* `_probed` in solve.py: a singular T cannot solve for noise. */
static bool solves_for_noise(const toeplitz *t, double *scratch)
{
    length n = t->n, count = n * t->parts;
    double *b = scratch, *x = b + count, *rest = x + count, rtol = 1e-6 / sqrt((double)n);
    uint64_t state = 1;
    for (length k = 0; k < count; k++) {
        state = state * 6364136223846793005u + 1442695040888963407u; /* Knuth's generator */
        b[k] = (double)(int64_t)state * 0x1p-63;
    }
    accuracy probe = refined(t, b, x, rtol, NEVER, rest);
    if (probe.residual <= rtol || !(probe.backward_error <= 16 * DBL_EPSILON))
        return probe.residual <= rtol;
    double size = norm(x, count);
    for (length k = 0; k < count; k++)
        b[k] = (k < n ? x[n - 1 - k] : -x[3 * n - 1 - k]) / size;
    return refined(t, b, x, 0.1, NEVER, rest).residual <= 0.1 &&
           t->kept->norm * norm(x, count) < SURELY_REGULAR;
}

/* T^-1 = (L(f) L(Jg*)^H - L(Zg) L(ZJf*)^H) / pivot, where L(v) is lower triangular Toeplitz, J
   reverses, and Z moves down. This leaves the spectra of T and of those four, or of two if T is
   Hermitian. A spectrum bounds the norm of its matrix, and the first term bounds a definite T^-1.
 */
void invert(const toeplitz *t, const double *c, const double *r, double *scratch)
{
    length n = t->n, padded = t->padded;
    double *f = scratch + 4 * LAGS(n), *g = f + 2 * n, *whole = t->spectra, *lower = whole + padded;
    bool hermitian = lay_out(c, r, n, t->parts, t->lags);
    recursion found = predictors(t->lags, n, t->parts, hermitian, f, g, scratch);

    triangle(t, t->lags, LAGS(n), 1, 0, whole);
    if (hermitian)
        for (length k = 0; k < padded; k += 2)
            whole[k] = 2 * whole[k] - t->lags[0], whole[k + 1] = 0;
    else {
        triangle(t, t->lags - 1, LAGS(n), -1, 1, lower);
        for (length k = 0; k < padded; k += LANES)
            AT(whole + k) += PAIRS(1, -1) * AT(lower + k);
        triangle(t, g + n - 1, n, -1, 0, lower + 2 * padded);
        triangle(t, f + n - 1, n, -1, 1, lower + 3 * padded);
    }
    triangle(t, f, n, 1, 0, lower);
    triangle(t, g, n, 1, 1, lower + padded);

    double size = peak(whole, padded), gain = (double)padded * (double)padded / 4;
    double root = found.definite ? peak(lower, padded) : INFINITY;
    number factor = reciprocal(t->parts, (number){found.pivot.re * gain, found.pivot.im * gain});
    *t->kept = (findings){size, size * root * root / fabs(found.pivot.re), 0, hermitian, factor};
    bool bounded = t->kept->condition < SURELY_REGULAR || avoids_zero(t);
    t->kept->regular = moderate(size) && (bounded || solves_for_noise(t, scratch));
}

/* The worst figures of the columns. They are infinite if b is 0, or if a column is too large, too
   small or not finite: such a b is left to be validated and scaled. */
accuracy solve(const toeplitz *t, const double *b, double *x, length width, double rtol,
               precision precise, double *scratch)
{
    length n = t->n;
    double *side = scratch, *answer = side + 2 * n;
    accuracy worst = {-1, -1};
    for (length j = 0; j < width && worst.residual < INFINITY; j += t->parts) {
        bool zero = true;
        for (int part = 0; part < t->parts; part++)
            for (length k = 0; k < n; k++)
                zero &= (side[part * n + k] = b[k * width + j + part]) == 0;
        accuracy found = refined(t, side, answer, rtol, precise, scratch + 4 * n);
        for (int part = 0; part < t->parts; part++)
            for (length k = 0; k < n; k++)
                x[k * width + j + part] = answer[part * n + k];
        if (!zero)
            worst = (accuracy){fmax(worst.residual, found.residual),
                               fmax(worst.backward_error, found.backward_error)};
        if (j % 1024 == 1022 && interrupted())
            break;
    }
    return worst.residual < 0 ? (accuracy){INFINITY, INFINITY} : worst;
}
