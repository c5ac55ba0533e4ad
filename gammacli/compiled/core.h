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
#else
#define LANES 2
#define multiply_add(a, b, c) ((a) * (b) + (c))
#endif

typedef ptrdiff_t length;
typedef double vector __attribute__((vector_size(8 * LANES), aligned(8), may_alias));

#define AT(address) (*(vector *)(address))
#define SPLAT(number) ((number) - (vector){0})
#define INLINE static inline __attribute__((always_inline))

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

/* toeplitz.c, where `padded` is a power of two from 2n on, and `spectra` has room for two. */
#define TOEPLITZ_SCRATCH(padded) (4 * (padded) + 64)
typedef struct {
    double pivot, norm, condition; /* the last one of T = L D L^T, and two upper bounds */
} bounds;
typedef struct {
    double residual, backward_error;
} accuracy;
length schur_steps(double *upper, double *lower, length width, double *factors, length count);
bounds invert(const double *t, double *spectra, length n, length padded, const double *roots,
              double *scratch);
accuracy solve(const double *t, const double *spectra, bounds found, const double *b, double *x,
               length n, double rtol, length padded, const double *roots, double *scratch);

/* projection.c */
void add_diagonals(const double *strip, length top, length height, length n, double weight,
                   double *sums);
double squared_distance(const double *strip, length top, length height, length n, const double *c,
                        const double *b);
