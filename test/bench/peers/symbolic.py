"""SymPy's side: symbolic.py lane-emden N, or adomian N. Each prints its last result at a test point."""
import sys

from sympy import Integer, Rational, expand, symbols

job, n = sys.argv[1], int(sys.argv[2])
if job == "lane-emden":
    m = symbols("m")
    a, w = [Integer(1)], [Integer(1)]
    for k in range(1, n + 1):
        a.append(expand(-w[k - 1] / (2 * k * (2 * k + 1))))
        w.append(expand(sum(((m + 1) * i - k) * a[i] * w[k - i] for i in range(1, k + 1)) / k))
    print(a[n].subs(m, 7))
else:
    # Duan (2011): C(n, k) = sum of (j + 1) u[j + 1] C(n - 1 - j, k - 1) / n, and A[n] = sum of C(n, k) f[k].
    u, f = symbols(f"u0:{n + 1}"), symbols(f"f0:{n + 1}")
    c, polynomials = {}, [f[0]]
    for i in range(1, n + 1):
        c[i, 1] = u[i]
        for k in range(2, i + 1):
            c[i, k] = expand(sum(Rational(j + 1, i) * u[j + 1] * c[i - 1 - j, k - 1] for j in range(i - k + 1)))
        polynomials.append(sum(c[i, k] * f[k] for k in range(1, i + 1)))
    print(polynomials[n].xreplace({name: Integer(k + 1) for names in (u, f) for k, name in enumerate(names)}))
