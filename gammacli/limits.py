"""Every size limit, in one place. The docs list them, and a test keeps the two equal."""

from typing import NamedTuple

from gammacli.errors import InputError


class Limit(NamedTuple):
    """The largest allowed value of some size."""

    what: str
    most: int
    remedy: str = "Choose a smaller value."

    def check(self, value: int) -> None:
        """Refuse a value past the limit. Call this before allocating anything."""
        if value > self.most:
            raise InputError(
                f"The limit on {self.what} is {self.most:,}, and this asks for {value:,}. "
                + self.remedy
            )


# Commands and solvers
VERIFY_ORDER = Limit("n in verify and explain", 128)
STRUCTURE_ORDER = Limit("n in structure", 256)
OPCOUNT_EXPONENT = Limit("r in opcount", 24)
ORDER = Limit("n in a generated problem", 2**26)
DENSE_ORDER = Limit(
    "the order of a dense matrix that gamma builds",
    2**14,
    "Choose a smaller size, or keep a γ-matrix compact by saving it as .npz.",
)
EIGENSOLVER_ORDER = Limit(
    "n in spectrum (a dense eigensolver)", 2**12, "Give smaller sizes with --n."
)
SCHUR_ORDER = Limit("n for the classical Schur algorithm", 2**17)
LU_ORDER = Limit("n for pivoted LU", 2**13)
GKO_ORDER = Limit("n for the pivoted solve of a nonsymmetric or complex T", 2**15)
GRID_POINTS = Limit("the points of a two-level grid", 2**26, "Crop the grid, or scale it down.")
GRID_LU_POINTS = Limit("n for pivoted LU on two levels, or with Tikhonov", 2**12)
SHIFTED_LEVINSON_ORDER = Limit("n for Levinson's recursion with Tikhonov", 2**14)
ITERATIONS = Limit("maxiter", 10**7)
SIZES = Limit("the number of sizes in one --n", 128, "Give fewer sizes.")

# Files
ENTRIES = Limit(
    "the entries of an array read into memory",
    2**28,
    "Save a larger matrix as .npy, which is memory-mapped, or a Toeplitz matrix as one column.",
)
MAPPED_ENTRIES = Limit("the entries of a memory-mapped .npy", 2**32, "Use a smaller matrix.")
FILE_BYTES = Limit(
    "the bytes of a file, after decompression",
    2**30,
    "Save the array as an uncompressed .npy file, which is memory-mapped.",
)
SHEET_CELLS = Limit(
    "the cells of a worksheet, or of a range in R",
    2**24,
    "Delete stray cells, or export the sheet as CSV.",
)
NESTING = Limit("the nesting of brackets", 32, "A matrix needs two levels; check the file.")
PIXELS = Limit("the pixels of an image", 2**26, "Crop the image, or scale it down.")

# Exact answers, and unrolled programs
EXACT_ORDER = Limit("n with --exact", 512, "Leave out --exact, or choose a smaller size.")
FORMULA_ORDER = Limit("n for the formulas of precondition --exact", 64)
DENOMINATOR_DIGITS = Limit(
    "the digits of the common denominator with --exact", 10_000, "Leave out --exact."
)
EXACT_ENTRIES = Limit("the entries of an array read exactly", 2**22, "Leave out --exact.")
EXACT_DIGITS = Limit(
    "the digits of a number read exactly, with the zeros that its exponent stands for",
    2000,
    "Round it, or leave out --exact.",
)
MATRICES_ORDER = Limit(
    "n with decompose --matrices", 64, "Save the parts with --out parts.npz instead."
)
UNROLL_ORDER = Limit("n in unroll", 4096, "Choose a smaller size; opcount counts larger ones.")
FLOW_ORDER = Limit("n in unroll --plot", 64, "Choose a smaller size; the graph could not be read.")

# Conjectures
STATEMENT_LENGTH = Limit(
    "the characters of a statement", 20_000, "Use powers, or split the statement."
)
STATEMENT_DEPTH = Limit("the nesting in a statement", 64, "Use fewer brackets.")
NUMBER_DIGITS = Limit("the digits of a number in a statement", 1000, "Use a smaller number.")
TERM_FACTORS = Limit(
    "the factors of a product in prove, with its powers written out", 10**6, "Use smaller powers."
)
COEFFICIENT_DIGITS = Limit(
    "the digits that a number in prove may grow to", 30_000, "Use smaller powers or numbers."
)
PROOF_WORK = Limit(
    "the word operations that prove spends on one expansion",
    4 * 10**7,
    "Multiply fewer sums, or use fewer different members.",
)
REWRITING_WORK = Limit(
    "the letters that prove rewrites for one claim",
    3 * 10**5,
    "Multiply fewer sums of general matrices.",
)
EXPANSION_WORK = Limit(
    "the cases that prove examines by entries for one claim", 100_000, "Use shorter products."
)
SEARCH_VARIABLES = Limit(
    "the variables of a claim that prove searches a proof for", 100, "Use fewer different members."
)
SEARCH_STEPS = Limit("the steps that prove tries for one claim", 200, "Split the statement.")
SOLVER_WORK = Limit(
    "the resource units that Z3 spends on one question", 2 * 10**6, "Prove it in smaller steps."
)
EXACT_DEGREE = Limit("the degree of a statement that prove checks size by size", 64)
EXACT_WORK = Limit("the products of terms that prove spends on one size", 5 * 10**6)
SAMPLE_WORK = Limit("the word operations that prove spends on examples of one size", 6 * 10**9)
HYPOTHESES_WORK = Limit(
    "the word operations that prove spends on meeting the hypotheses at one size", 10**9
)
COUNTEREXAMPLE_ORDER = Limit("n in a counterexample that is written out densely", 128)
FIELD_ORDER = Limit("the order of the roots of unity in a claim", 4096)
STATEMENTS = Limit("the statements in one file", 10_000, "Split the file.")
