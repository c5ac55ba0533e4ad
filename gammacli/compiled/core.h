/* What the kernels share. They know nothing of Python: module.c checks sizes and lends memory.

   Every file is built twice, for any processor and for AVX2 with FMA. The compiler is told not to
   fuse a product with a sum, so a kernel that wants that asks for it by multiply_add. */
#include <float.h>
#include <math.h>
#include <stdbool.h>
#include <stddef.h>
#include <string.h>

#if FLT_EVAL_METHOD != 0 || defined(__FAST_MATH__)
#error "The kernels need every operation to be rounded to float64."
#endif

#ifdef AVX2
#include <immintrin.h>
#define LANES 4
#define multiply_add(a, b, c) ((vector)_mm256_fmadd_pd(a, b, c))
#define PAIRS(a, b) ((vector){a, b, a, b})
#define SHUFFLE(v, i, j) ((vector){v[i], v[j], v[2 + i], v[2 + j]})
#else
#define LANES 2
#define multiply_add(a, b, c) ((a) * (b) + (c))
#define PAIRS(a, b) ((vector){a, b})
#define SHUFFLE(v, i, j) ((vector){v[i], v[j]})
#endif

typedef ptrdiff_t length;
typedef double vector __attribute__((vector_size(8 * LANES), aligned(8), may_alias));

#define AT(address) (*(vector *)(address))
#define SPLAT(number) ((number) - (vector){0})
#define INLINE static inline __attribute__((always_inline))

/* A complex number, or with one part a real one. C's own type guards each operation with a call. */
typedef struct {
    double re, im;
} number;

INLINE number times(int parts, number a, number b)
{
    if (parts == 1)
        return (number){a.re * b.re, 0};
    return (number){a.re * b.re - a.im * b.im, a.re * b.im + a.im * b.re};
}

INLINE number reciprocal(int parts, number a)
{
    double scale = 1 / (parts == 1 ? a.re : a.re * a.re + a.im * a.im);
    return parts == 1 ? (number){scale, 0} : (number){a.re * scale, -a.im * scale};
}

/* Whether Ctrl-C was pressed. A long kernel asks now and then, and returns at once if so. */
bool interrupted(void);

/* transforms.c */
#define TRANSFORM_SCRATCH(n) (3 * (n) / 2 + 64)
typedef void transform(const double *x, double *y, length n, const double *table, double *scratch);
transform cs, sn, idsct, dsct;

/* fourier.c */
#define ROOTS(n) ((n) < 128 ? 128 : 3 * (n) / 2)
typedef void in_place(double *x, length n, const double *roots, bool inverse);
in_place skew, cyclic;
transform idsct_by_fft, dsct_by_fft;

/* schur.c. `parts` is 1 for real data, and 2 for complex data. Entry (i, j) of T is lags[i - j],
   with its imaginary part LAGS(n) further on. Zeros lie around each part, for loops that overrun.
 */
#define LAG_0(n) (((n) + 15) / 8 * 8)
#define LAGS(n) (2 * LAG_0(n) + 8)
typedef struct {
    number pivot; /* the last one. T f and T g are that times the first and last unit vectors */
    bool definite;
} recursion;
length schur_steps(double *upper, double *lower, length width, double *factors, length count);
/* From the first column and row as NumPy holds them. Returns whether T is Hermitian. */
bool lay_out(const double *c, const double *r, length n, int parts, double *lags);
/* The scratch has room for 4 LAGS(n). */
recursion predictors(const double *lags, length n, int parts, bool hermitian, double *f, double *g,
                     double *scratch);

/* toeplitz.c, where `padded` is a power of two from 2n on, or from 4n on if T is complex. */
#define TOEPLITZ_SCRATCH(padded) (7 * (padded) + 160)
typedef struct {
    double norm, condition; /* upper bounds. The second is infinite unless T is definite */
    double regular, hermitian;
    number factor;
} findings;
typedef struct {
    length n, padded;
    int parts;
    const double *roots;
    findings *kept;
    double *spectra, *lags; /* five of the former */
} toeplitz;
typedef struct {
    double residual, backward_error;
} accuracy;
typedef enum { NEVER, IN_DOUBT, ALWAYS } precision; /* when a residual is in double-double */
void invert(const toeplitz *t, const double *c, const double *r, double *scratch);
/* b and x have rows of this width, in which a complex number counts twice. */
accuracy solve(const toeplitz *t, const double *b, double *x, length width, double rtol,
               precision precise, double *scratch);

/* projection.c */
void add_diagonals(const double *strip, length top, length height, length n, double weight,
                   double *sums);
double squared_distance(const double *strip, length top, length height, length n, const double *c,
                        const double *b);
