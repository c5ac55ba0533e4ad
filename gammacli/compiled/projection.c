/* The two passes of algebra/projection.py, on a strip of rows that starts at row `top`. */
#include "core.h"

#define ROWS 8 /* are summed plainly, and those sums by Kahan's method */

INLINE void add_compensated(double term, double *restrict total, double *restrict lost)
{
    double sum = *total + (term -= *lost);
    *lost = (sum - *total) - term;
    *total = sum;
}

/* total[j] gains the entries (i, j + slope i), wrapped round. Only the edges need to wrap. */
INLINE void add_lines(const double *restrict rows, int count, length n, int slope, double weight,
                      double *restrict total, double *restrict lost)
{
    length first = slope > 0 ? 0 : count - 1, stop = first + n - count + 1;
    for (length j = first; j < stop; j++) {
        double term = 0;
        for (int i = 0; i < count; i++)
            term += weight * rows[i * n + j + slope * i];
        add_compensated(term, total + j, lost + j);
    }
    for (length j = stop; j < first + n; j++) {
        double term = 0;
        for (int i = 0; i < count; i++)
            term += weight * rows[i * n + (j + slope * i) % n];
        add_compensated(term, total + j % n, lost + j % n);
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
            if (height - i >= ROWS)
                add_lines(strip + i * n, ROWS, n, slope, weight, total, total + 4 * n);
            else
                add_lines(strip + i * n, 1, n, slope, weight, total, total + 4 * n);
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
