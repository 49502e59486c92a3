"""mpmath's Taylor integrator: odefun.py lorenz|pendulum DIGITS prints the first unknown at the end."""
import sys

from mpmath import mp, mpf, nstr, odefun, sin

problem, digits = sys.argv[1], int(sys.argv[2])
mp.dps = digits + 5
if problem == "lorenz":
    beta = mpf(8) / 3
    solution = odefun(lambda t, v: [10 * (v[1] - v[0]), v[0] * (28 - v[2]) - v[1], v[0] * v[1] - beta * v[2]], 0, [1, 1, 1])
    print(nstr(solution(1)[0], digits))
else:
    print(nstr(odefun(lambda t, v: [v[1], -sin(v[0])], 0, [1, 0])(10)[0], digits))
