/* An FFT of real vectors for n = 2^r, in place, which leaves its spectrum unsorted.

   A real polynomial modulo X^2h + 1 is known by its remainder modulo X^h - i, whose real and
   imaginary parts are the two halves of the vector. A remainder modulo X^h - w^2 then splits into
   those modulo X^(h/2) - w and X^(h/2) + w, down to the values at the roots. These splits form a
   binary tree, in which X^h - i is node 2, and node b has the children 2b and 2b + 1.

   `roots` holds two complex numbers for each node: its own w, and that of its first child. In a
   spectrum, real and imaginary parts alternate, and the even leaves come before the odd ones. */
#include "core.h"

#define IN_CACHE 1024

/* (a, b) becomes (a + w b, a - w b); or twice the inverse of that. */
#define BUTTERFLY(type, a_re, a_im, b_re, b_im, w_re, w_im, add)                                   \
    if (inverse) {                                                                                 \
        type d_re = a_re - b_re, d_im = a_im - b_im;                                               \
        a_re += b_re, a_im += b_im;                                                                \
        b_re = add(d_re, w_re, d_im * w_im), b_im = add(d_im, w_re, -(d_re * w_im));               \
    } else {                                                                                       \
        type p_re = add(b_re, w_re, -(b_im * w_im)), p_im = add(b_im, w_re, b_re * w_im);          \
        b_re = a_re - p_re, b_im = a_im - p_im;                                                    \
        a_re += p_re, a_im += p_im;                                                                \
    }
#define UNFUSED(a, b, c) ((a) * (b) + (c))

INLINE void butterfly(bool inverse, vector *re, vector *im, int a, int b, vector w_re, vector w_im){
    BUTTERFLY(vector, re[a], im[a], re[b], im[b], w_re, w_im, multiply_add)}

/* A node and its two children. The w of the second child is i times that of the first. */
INLINE void radix_4(bool inverse, vector *re, vector *im, const vector *w)
{
    for (int level = 0; level < 2; level++)
        if (level == inverse) {
            butterfly(inverse, re, im, 0, 2, w[0], w[1]);
            butterfly(inverse, re, im, 1, 3, w[0], w[1]);
        } else {
            butterfly(inverse, re, im, 0, 1, w[2], w[3]);
            butterfly(inverse, re, im, 2, 3, -w[3], w[2]);
        }
}

/* That step on `count` nodes of size 4q, from node b on, with the lanes along each node. */
INLINE void along_nodes(bool inverse, double *re, double *im, length q, length count, length b,
                        const double *roots)
{
    for (const double *root = roots + 4 * b; count--; root += 4, re += 4 * q, im += 4 * q) {
        vector w[4] = {SPLAT(root[0]), SPLAT(root[1]), SPLAT(root[2]), SPLAT(root[3])};
        for (length j = 0; j < q; j += LANES) {
            vector x[4], y[4];
            for (int k = 0; k < 4; k++)
                x[k] = AT(re + k * q + j), y[k] = AT(im + k * q + j);
            radix_4(inverse, x, y, w);
            for (int k = 0; k < 4; k++)
                AT(re + k * q + j) = x[k];
            for (int k = 0; k < 4; k++)
                AT(im + k * q + j) = y[k];
        }
    }
}

/* Between LANES rows of four numbers in memory, and four vectors that hold their columns. */
INLINE void transpose(bool store, double *rows, vector *columns)
{
#ifdef AVX2
    vector *from = store ? columns : (vector *)rows, *to = store ? (vector *)rows : columns;
    vector even = _mm256_unpacklo_pd(from[0], from[1]), odd = _mm256_unpackhi_pd(from[0], from[1]);
    vector next_even = _mm256_unpacklo_pd(from[2], from[3]);
    vector next_odd = _mm256_unpackhi_pd(from[2], from[3]);
    to[0] = _mm256_permute2f128_pd(even, next_even, 0x20);
    to[1] = _mm256_permute2f128_pd(odd, next_odd, 0x20);
    to[2] = _mm256_permute2f128_pd(even, next_even, 0x31);
    to[3] = _mm256_permute2f128_pd(odd, next_odd, 0x31);
#else
    for (int k = 0; k < 4; k++)
        if (store)
            rows[k] = columns[k][0], rows[4 + k] = columns[k][1];
        else
            columns[k] = (vector){rows[k], rows[4 + k]};
#endif
}

/* The last step, on nodes of size 4, with a node in each lane. It also interleaves the parts. */
INLINE void across_nodes(bool inverse, double *re, double *im, length count, length b,
                         const double *roots)
{
    for (length j = 0; j < 4 * count; j += 4 * LANES) {
        vector x[4], y[4], w[4];
        transpose(false, re + j, x), transpose(false, im + j, y);
        transpose(false, (double *)roots + 4 * b + j, w);
        if (!inverse)
            radix_4(inverse, x, y, w);
        vector even[4] = {x[0], y[0], x[2], y[2]}, odd[4] = {x[1], y[1], x[3], y[3]};
        if (inverse)
            radix_4(inverse, even, odd, w);
        transpose(true, re + j, even), transpose(true, im + j, odd);
    }
}

typedef void tree(double *re, double *im, length h, length b, const double *roots);

/* The tree under node b, of size h. Its top comes first, or last for the inverse. */
INLINE void subtree(bool inverse, tree *recurse, double *re, double *im, length h, length b,
                    const double *roots)
{
    bool by_fours = h >= 16 && __builtin_ctzll((unsigned long long)h) % 2 == 0;
    if (by_fours && h <= IN_CACHE) {
        if (inverse)
            across_nodes(true, re, im, h / 4, b * h / 4, roots);
        for (length q = 4; q < h; q *= 4) {
            length count = inverse ? h / 4 / q : q / 4;
            along_nodes(inverse, re, im, h / 4 / count, count, b * count, roots);
        }
        if (!inverse)
            across_nodes(false, re, im, h / 4, b * h / 4, roots);
        return;
    }
    length parts = by_fours ? 4 : 2, q = h / parts;
    for (int turn = 0; q && turn < 2; turn++)
        if (turn == inverse && by_fours) {
            along_nodes(inverse, re, im, q, 1, b, roots);
        } else if (turn == inverse) {
            double w_re = roots[4 * b], w_im = roots[4 * b + 1];
#pragma GCC ivdep
            for (length j = 0; j < q; j++)
                BUTTERFLY(double, re[j], im[j], re[q + j], im[q + j], w_re, w_im, UNFUSED)
        } else if (h == 2) {
            double second = re[1];
            re[1] = im[0], im[0] = second;
        } else {
            for (length k = 0; k < parts; k++)
                recurse(re + k * q, im + k * q, q, b * parts + k, roots);
        }
}

static void down(double *re, double *im, length h, length b, const double *roots)
{
    subtree(false, down, re, im, h, b, roots);
}

static void up(double *re, double *im, length h, length b, const double *roots)
{
    subtree(true, up, re, im, h, b, roots);
}

/* Modulo X^n + 1. The inverse gives n/2 times the vector. */
void skew(double *x, length n, const double *roots, bool inverse)
{
    (inverse ? up : down)(x, x + n / 2, n / 2, 2, roots);
}

/* Modulo X^n - 1, which splits into X^(n/2) - 1 and X^(n/2) + 1, from x to y, which may be x. The
   spectrum starts with its two real values. */
static void split(const double *x, double *y, length n, const double *roots)
{
    for (length m = n / 2; m; m /= 2, x = y) {
#pragma GCC ivdep
        for (length j = 0; j < m; j++) {
            double low = x[j], high = x[m + j];
            y[j] = low + high, y[m + j] = low - high;
        }
        if (m > 1)
            skew(y + m, m, roots, false);
    }
}

/* n times the inverse of that, in place. */
static void join(double *x, length n, const double *roots)
{
    for (length m = 1; m < n; m *= 2) {
        if (m > 1)
            skew(x + m, m, roots, true);
        for (length j = 0; j < m; j++) {
            double low = x[j], high = x[m + j] * (m > 1 ? 2 : 1);
            x[j] = low + high, x[m + j] = low - high;
        }
    }
}

/* x holds n + 2 numbers, so that the two real values can be complex like the rest. */
void cyclic(double *x, length n, const double *roots, bool inverse)
{
    if (inverse) {
        x[1] = x[n];
        join(x, n, roots);
    } else {
        split(x, x, n, roots);
        x[n] = x[1], x[1] = x[n + 1] = 0;
    }
}

#define MOVE(unsorted, sorted, factor)                                                             \
    (to[inverse ? (unsorted) : (sorted)] = from[inverse ? (sorted) : (unsorted)] * (factor))

/* From the spectrum of `split` to the coordinates in Q_n, or back. */
INLINE void sort(bool inverse, const double *restrict from, double *restrict to, length n)
{
    double bar = sqrt(1 / (double)n), tilde = sqrt((inverse ? 0.5 : 2) / (double)n);
    MOVE(0, 0, bar), MOVE(1, n / 2, bar);
    MOVE(2, n / 4, tilde), MOVE(3, n - n / 4, tilde);
    /* The leaves are in bit-reversed order, and each odd one is at minus the root before it.
       Neighbours in memory are moved together, as they share a cache line. */
    for (length h = 2; h < n / 2; h *= 2) {
        length step = n / h, group = h > 2 ? 2 : 1, count = h / 2 / group;
        for (length r = 0, reversed = 0; r < count; r++) {
            for (length g = 0; g < group; g++) {
                length f = (r + count * g) * step + step / 4;
                length at = 2 * h + 2 * (reversed * group + g);
                MOVE(at, f, tilde), MOVE(at + 1, n - f, tilde);
                MOVE(at + h, n / 2 - f, tilde), MOVE(at + h + 1, n / 2 + f, -tilde);
            }
            reversed ^= count - (count / 2 >> __builtin_ctzll((unsigned long long)r + 1));
        }
    }
}

void idsct_by_fft(const double *x, double *y, length n, const double *roots, double *scratch)
{
    split(x, scratch, n, roots);
    sort(false, scratch, y, n);
}

void dsct_by_fft(const double *t, double *y, length n, const double *roots, double *scratch)
{
    (void)scratch;
    sort(true, t, y, n);
    join(y, n, roots);
}
