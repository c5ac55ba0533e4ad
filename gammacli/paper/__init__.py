"""The paper's algorithms, written once for every kind of number.

Only array arithmetic is used, and irrational constants are passed in. So the same text runs on
floats, on exact algebraic numbers and on counting numbers: what is proved is what is counted, and
is what runs. Vectors lie along axis 0; further axes hold independent problems.

Here m = n/2 and ν = n/4. A symmetric vector is held as its independent half x₀ … x_m, and an
asymmetric one as x₁ … x_{m−1}.
"""
