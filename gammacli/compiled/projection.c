/* The two passes of algebra/projection.py, on a strip of rows that starts at row `top`. */
#include "core.h"

#define ROWS 8 /* are summed plainly, and those sums by Kahan's method */

#define ADD_COMPENSATED(type, term, total, lost)                                                   \
    type sum = total + (term -= lost);                                                             \
    lost = (sum - total) - term, total = sum;

/* total[j] gains the entries (i, j + slope i), wrapped round. Only the edges need to wrap.
   Meanwhile, half as many entries as these rows have are fetched from `ahead`. */
INLINE void add_lines(const double *restrict rows, int count, length n, int slope, double weight,
                      double *restrict total, double *restrict lost, const double *ahead)
{
    length first = slope > 0 ? 0 : count - 1, j = first;
    for (; j + LANES <= first + n - count + 1; j += LANES) {
        vector term = {0};
        for (int i = 0; i < count; i++)
            term = multiply_add(SPLAT(weight), AT(rows + i * n + j + slope * i), term);
        ADD_COMPENSATED(vector, term, AT(total + j), AT(lost + j))
        for (int line = 0; line < count * LANES / 16; line++)
            __builtin_prefetch(ahead + count * (j - first) / 2 + 8 * line, 0, 2);
    }
    for (; j < first + n; j++) {
        double term = 0;
        for (int i = 0; i < count; i++)
            term += weight * rows[i * n + (j + slope * i) % n];
        ADD_COMPENSATED(double, term, total[j % n], lost[j % n])
    }
}

/* The four rows of `sums` have length 2n, and wrap round: the weighted sums of the diagonals and
   of the antidiagonals, and then what rounding has added to each. */
void add_diagonals(const double *strip, length top, length height, length n, double weight,
                   double *sums)
{
    for (length i = 0; i < height; i += height - i >= ROWS ? ROWS : 1)
        for (int slope = 1; slope >= -1; slope -= 2) {
            double *total = slope > 0 ? sums + n - top - i : sums + 2 * n + top + i;
            const double *rows = strip + i * n,
                         *next = height - i >= 2 * ROWS ? rows + ROWS * n : rows;
            if (height - i >= ROWS)
                add_lines(rows, ROWS, n, slope, weight, total, total + 4 * n,
                          next + (slope < 0) * ROWS / 2 * n);
            else
                add_lines(rows, 1, n, slope, weight, total, total + 4 * n, rows);
        }
}

/* The sum of the squares of circ(c) + rcirc(b) - A. Both generators are given twice over. */
double squared_distance(const double *strip, length top, length height, length n, const double *c,
                        const double *b)
{
    double total = 0;
    for (length i = 0; i < height; i++) {
        const double *row = strip + i * n, *circulant = c + n - top - i, *reverse = b + top + i;
        vector squares = {0};
        length j = 0;
        for (; j + LANES <= n; j += LANES) {
            vector gap = AT(circulant + j) + AT(reverse + j) - AT(row + j);
            squares += gap * gap;
        }
        for (; j < n; j++) {
            double gap = circulant[j] + reverse[j] - row[j];
            squares[0] += gap * gap;
        }
        for (int lane = 0; lane < LANES; lane++)
            total += squares[lane];
    }
    return total;
}
