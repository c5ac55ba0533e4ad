/* The kernels as Python functions, by CPython's stable ABI.

   Arrays arrive as buffers, which must be contiguous, aligned float64 of matching sizes; a
   complex number counts as two. Results go into arrays that the caller has made, so NumPy's own C
   interface is not needed. */
#include <Python.h>

#include "core.h"

#include <stdarg.h>
#include <stdint.h>

#define MOST_ARRAYS 7
#define LONG_WORK (1 << 16) /* operations; less is over before another thread could start */

/* What one call holds: its arrays, its scratch memory, and its thread while the GIL is free. */
typedef struct {
    int count, parts[MOST_ARRAYS];
    Py_buffer views[MOST_ARRAYS];
    double *data[MOST_ARRAYS], *scratch;
    length sizes[MOST_ARRAYS];
    void *memory;
    PyThreadState *thread;
} Call;

/* Takes the leading arguments as arrays, with r or w for each. Any numbers follow them. */
static bool take(Call *call, PyObject *args, const char *modes, const char *format, ...)
{
    *call = (Call){0};
    for (int k = 0; modes[k]; k++) {
        Py_buffer *view = &call->views[k];
        PyObject *array = PyTuple_GetItem(args, k);
        int flags = PyBUF_C_CONTIGUOUS | PyBUF_FORMAT | (modes[k] == 'w' ? PyBUF_WRITABLE : 0);
        if (!array || PyObject_GetBuffer(array, view, flags) < 0)
            return false;
        call->count++;
        const char *type = view->format; /* it may spell out the machine's own byte order */
        type += *type == '=' || *type == (PY_LITTLE_ENDIAN ? '<' : '>');
        call->parts[k] = *type == 'Z' ? 2 : 1;
        type += *type == 'Z';
        if (strcmp(type, "d") || (uintptr_t)view->buf % sizeof(double) || !view->len) {
            PyErr_SetString(PyExc_ValueError, "an array is empty, or is not aligned float64");
            return false;
        }
        call->data[k] = view->buf;
        call->sizes[k] = view->len / (length)sizeof(double);
    }
    PyObject *rest = PyTuple_GetSlice(args, call->count, PY_SSIZE_T_MAX);
    va_list numbers;
    va_start(numbers, format);
    bool parsed = rest && PyArg_VaParse(rest, format, numbers);
    va_end(numbers);
    Py_XDECREF(rest);
    return parsed;
}

/* If the sizes fit, lends scratch that starts on a cache line, and frees the GIL for long work. */
static bool begin(Call *call, bool fits, length scratch, length work)
{
    if (!fits) {
        PyErr_SetString(PyExc_ValueError, "the sizes of the arrays do not fit together");
        return false;
    }
    if (!(call->memory = PyMem_Malloc(sizeof(double) * (size_t)scratch + 64))) {
        PyErr_NoMemory();
        return false;
    }
    call->scratch = (double *)(((uintptr_t)call->memory + 63) / 64 * 64);
    call->thread = work >= LONG_WORK ? PyEval_SaveThread() : NULL;
    return true;
}

/* Gives everything back, and builds the result unless there was an error or Ctrl-C. */
static PyObject *end(Call *call, const char *format, ...)
{
    if (call->thread)
        PyEval_RestoreThread(call->thread);
    PyMem_Free(call->memory);
    for (int k = 0; k < call->count; k++)
        PyBuffer_Release(&call->views[k]);
    va_list numbers;
    va_start(numbers, format);
    PyObject *result = PyErr_Occurred() ? NULL : Py_VaBuildValue(format, numbers);
    va_end(numbers);
    return result;
}

bool interrupted(void)
{
    PyGILState_STATE state = PyGILState_Ensure();
    bool stop = PyErr_Occurred() || PyErr_CheckSignals();
    PyGILState_Release(state);
    return stop;
}

/* Whether to take the row that starts `at`. It looks for Ctrl-C every few million entries. */
static bool goes_on(length at, length row, length size)
{
    return at < size && !(at && at % (1 << 22) < row && interrupted());
}

/* Whether n = 4, 8, 16, ..., and a table of this size holds its roots, or else its secants. */
static bool has_table(length n, length size, bool roots)
{
    return n >= 4 && !(n & (n - 1)) && n <= 2 * size && (!roots || size >= ROOTS(n));
}

/* Each row of x has n / share + extra entries. */
static PyObject *by_rows(PyObject *args, transform *kernel, int share, int extra, bool roots)
{
    Call call;
    length n;
    if (take(&call, args, "rwr", "n", &n)) {
        length row = n / share + extra, size = call.sizes[0];
        bool fits = has_table(n, call.sizes[2], roots) && size % row == 0 && call.sizes[1] == size;
        if (begin(&call, fits, TRANSFORM_SCRATCH(n), 16 * size))
            for (length at = 0; goes_on(at, row, size); at += row)
                kernel(call.data[0] + at, call.data[1] + at, n, call.data[2], call.scratch);
    }
    return end(&call, "");
}

/* Each row has n + extra entries. */
static PyObject *rows_in_place(PyObject *args, in_place *kernel, int extra)
{
    Call call;
    length n;
    int inverse;
    if (take(&call, args, "wr", "np", &n, &inverse)) {
        length row = n + extra, size = call.sizes[0];
        if (begin(&call, has_table(n, call.sizes[1], true) && size % row == 0, 0, 16 * size))
            for (length at = 0; goes_on(at, row, size); at += row)
                kernel(call.data[0] + at, n, call.data[1], inverse);
    }
    return end(&call, "");
}

#define FUNCTION(name) static PyObject *call_##name(PyObject *Py_UNUSED(module), PyObject *args)

FUNCTION(cs) { return by_rows(args, cs, 2, 1, false); }
FUNCTION(sn) { return by_rows(args, sn, 2, -1, false); }
FUNCTION(idsct) { return by_rows(args, idsct, 1, 0, false); }
FUNCTION(dsct) { return by_rows(args, dsct, 1, 0, false); }
FUNCTION(idsct_by_fft) { return by_rows(args, idsct_by_fft, 1, 0, true); }
FUNCTION(dsct_by_fft) { return by_rows(args, dsct_by_fft, 1, 0, true); }
FUNCTION(skew) { return rows_in_place(args, skew, 0); }
FUNCTION(cyclic) { return rows_in_place(args, cyclic, 2); }

FUNCTION(schur_steps)
{
    Call call;
    length steps = 0;
    if (take(&call, args, "www", "")) {
        length width = call.sizes[1], count = call.sizes[2];
        if (begin(&call, count < width && call.sizes[0] == count + width, 0, count * width))
            steps = schur_steps(call.data[0], call.data[1], width, call.data[2], count);
    }
    return end(&call, "n", steps);
}

/* From c and r, fills f and g with their real and then their imaginary parts. */
FUNCTION(predictors)
{
    Call call;
    recursion found = {0};
    if (take(&call, args, "rrww", "")) {
        int parts = call.parts[0];
        length size = call.sizes[0], n = size / parts;
        bool fits = call.sizes[1] == size && call.sizes[2] == size && call.sizes[3] == size;
        if (begin(&call, fits, 6 * LAGS(n), n * n)) {
            double *lags = call.scratch + 4 * LAGS(n) + LAG_0(n);
            bool hermitian = lay_out(call.data[0], call.data[1], n, parts, lags);
            found = predictors(lags, n, parts, hermitian, call.data[2], call.data[3], call.scratch);
        }
    }
    return end(&call, "dd", found.pivot.re, found.pivot.im);
}

/* For each member of a batch, from c, r and b: x, and three figures. These are the residual, the
   backward error, and whether T was shown to be regular.

   `kept` has room for 6 padded + 96 numbers. If it starts with 0, it takes what `invert` finds.
   Otherwise it holds that for the first member already. */
FUNCTION(solve)
{
    Call call;
    double rtol, **data = call.data;
    length *sizes = call.sizes;
    if (take(&call, args, "rrrwwwr", "d", &rtol) && (sizes[4] >= 3 || begin(&call, false, 0, 0))) {
        int parts = call.parts[0];
        length members = sizes[4] / 3, each = sizes[0] / members, n = each / parts;
        length padded = (sizes[5] - 96) / 6, width = n ? sizes[2] / members / n : 0;
        bool fits = n && sizes[0] == members * n * parts && sizes[1] == sizes[0] &&
                    sizes[2] == members * n * width && width % parts == 0 && sizes[3] == sizes[2] &&
                    padded >= 2 * each && padded >= 8 && has_table(padded, sizes[6], true);
        if (begin(&call, fits, TOEPLITZ_SCRATCH(padded), n * sizes[2])) {
            double *spectra = (double *)(((uintptr_t)(data[5] + 8) + 63) / 64 * 64);
            toeplitz t = {n, padded, parts, data[6], (findings *)data[5], spectra, NULL};
            t.lags = spectra + 5 * padded + LAG_0(n);
            /* For one short system, the precise residual costs less than the call. */
            precision precise = members == 1 && n <= 128 ? ALWAYS : IN_DOUBT;
            for (length k = 0; k < members; k++) {
                if (k || !t.kept->norm)
                    invert(&t, data[0] + k * each, data[1] + k * each, call.scratch);
                length at = k * n * width;
                accuracy worst =
                    solve(&t, data[2] + at, data[3] + at, width, rtol, precise, call.scratch);
                double figures[] = {worst.residual, worst.backward_error, t.kept->regular};
                memcpy(data[4] + 3 * k, figures, sizeof figures);
            }
        }
    }
    return end(&call, "");
}

FUNCTION(add_diagonals)
{
    Call call;
    length top;
    double weight;
    if (take(&call, args, "rw", "nd", &top, &weight)) {
        length n = call.sizes[1] / 8, height = n ? call.sizes[0] / n : 0;
        if (begin(&call, height && 0 <= top && top <= n - height, 0, call.sizes[0]))
            add_diagonals(call.data[0], top, height, n, weight, call.data[1]);
    }
    return end(&call, "");
}

FUNCTION(squared_distance)
{
    Call call;
    length top;
    double square = 0;
    if (take(&call, args, "rrr", "n", &top)) {
        length n = call.sizes[1] / 2, height = n ? call.sizes[0] / n : 0;
        bool fits = height && 0 <= top && top <= n - height && call.sizes[2] == 2 * n;
        if (begin(&call, fits, 0, call.sizes[0]))
            square = squared_distance(call.data[0], top, height, n, call.data[1], call.data[2]);
    }
    return end(&call, "d", square);
}

/* Only the portable build may be asked, as the other cannot even be loaded without AVX2. */
static PyObject *has_avx2(PyObject *Py_UNUSED(module), PyObject *Py_UNUSED(args))
{
#ifdef __x86_64__
    return PyBool_FromLong(__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma"));
#else
    Py_RETURN_FALSE;
#endif
}

#define ENTRY(name) {#name, call_##name, METH_VARARGS, NULL}

static PyMethodDef functions[] = {
    ENTRY(cs),
    ENTRY(sn),
    ENTRY(idsct),
    ENTRY(dsct),
    ENTRY(idsct_by_fft),
    ENTRY(dsct_by_fft),
    ENTRY(skew),
    ENTRY(cyclic),
    ENTRY(schur_steps),
    ENTRY(predictors),
    ENTRY(solve),
    ENTRY(add_diagonals),
    ENTRY(squared_distance),
    {"has_avx2", has_avx2, METH_NOARGS, NULL},
    {0},
};

static PyModuleDef definition = {PyModuleDef_HEAD_INIT, .m_name = "core", .m_methods = functions};

#ifdef AVX2
PyMODINIT_FUNC PyInit__avx2(void)
#else
PyMODINIT_FUNC PyInit__portable(void)
#endif
{
    return PyModuleDef_Init(&definition);
}
