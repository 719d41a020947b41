"""Dimscope beside vegas and SciPy's Sobol' points, on Genz's six families and on four peaks.

    python3 -m pip install numpy scipy vegas==6.4.1
    cargo build --release --example report
    python3 benches/genz.py [PATH_OF_REPORT]

It prints the table of docs/methods.md: the median relative error over 40 seeds, from at most
100,000 evaluations.
"""

import json
import math
import subprocess
import sys
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from urllib.parse import quote

import gvar
import numpy as np
import vegas
from numpy.typing import NDArray
from scipy import integrate, special, stats

Array = NDArray[np.float64]

BUDGET = 100_000
SEEDS = range(40)
# The sum of each family's coefficients, which sets how hard it is.
DIFFICULTY = {
    "oscillatory": 9.0,
    "product peak": 7.25,
    "corner peak": 1.85,
    "Gaussian": 7.03,
    "continuous": 20.4,
    "discontinuous": 4.3,
}


@dataclass
class Problem:
    name: str
    a: Array
    u: Array
    formula: str
    f: Callable[[Array], Array]
    exact: float


def corner_integral(a: Array) -> float:
    """As one integral, since the closed form cancels badly at large d."""

    def integrand(t: float) -> float:
        return float(stats.gamma.pdf(t, len(a) + 1) * np.prod(special.exprel(-a * t)))

    return float(integrate.quad(integrand, 0, 200, epsabs=0, epsrel=1e-12, limit=500)[0])


def genz(name: str, a: Array, u: Array) -> Problem:
    d, phase = len(a), 2 * math.pi * u[0]
    ends = np.concatenate([u[:2], np.ones(d - 2)])
    families = {
        "oscillatory": (
            "cos(2*pi*u[1] + sum(a*x))",
            lambda x: np.cos(phase + x @ a),
            np.cos(phase + a.sum() / 2) * np.prod(2 * np.sin(a / 2) / a),
        ),
        "product peak": (
            "prod(1/(a^-2 + (x - u)^2))",
            lambda x: np.prod(1 / (a**-2 + (x - u) ** 2), axis=1),
            np.prod(a * (np.arctan(a * (1 - u)) + np.arctan(a * u))),
        ),
        "corner peak": (
            "(1 + sum(a*x))^(-d - 1)",
            lambda x: (1 + x @ a) ** (-d - 1),
            corner_integral(a),
        ),
        "Gaussian": (
            "exp(-sum(a^2*(x - u)^2))",
            lambda x: np.exp(-((x - u) ** 2) @ a**2),
            np.prod(math.sqrt(math.pi) / (2 * a) * (special.erf(a * (1 - u)) + special.erf(a * u))),
        ),
        "continuous": (
            "exp(-sum(a*abs(x - u)))",
            lambda x: np.exp(-np.abs(x - u) @ a),
            np.prod((2 - np.exp(-a * u) - np.exp(-a * (1 - u))) / a),
        ),
        "discontinuous": (
            "(x[1] < u[1])*(x[2] < u[2])*exp(sum(a*x))",
            lambda x: np.all(x < ends, axis=1) * np.exp(x @ a),
            np.prod(np.expm1(a * ends) / a),
        ),
    }
    formula, f, exact = families[name]
    return Problem(name, a, u, formula, f, float(exact))


def families() -> Iterator[Problem]:
    generator = np.random.default_rng(0)
    for name, total in DIFFICULTY.items():
        for d in (5, 10, 20):
            a, u = generator.random((2, d))
            yield genz(name, a * total / a.sum(), u)


def peaks() -> Iterator[Problem]:
    narrow = [("Gaussian", 5, 200**0.5), ("product peak", 8, 12.0), ("continuous", 12, 7.0)]
    for name, d, a in [*narrow, ("corner peak", 9, 1.5)]:
        yield genz(name, np.full(d, a), np.full(d, 0.37))


def by_dimscope(report: str, problem: Problem, seed: int) -> list[float]:
    data = quote(f"a = {problem.a.tolist()}\nu = {problem.u.tolist()}")
    link = (
        f"view=own&d={len(problem.a)}&f={quote(problem.formula)}&p=box(0,1)&where={data}"
        f"&with=adaptive&sobol=on&m={BUDGET}&seed={seed}"
    )
    found = json.loads(subprocess.run([report, link], check=True, capture_output=True).stdout)
    return [float(found["estimators"][name]["estimate"]) for name in ("adaptive", "sobol")]


def by_vegas(problem: Problem, seed: int) -> float:
    """Ten iterations adapt the map and are discarded, and ten more give the estimate."""
    gvar.ranseed(seed)
    integrator = vegas.Integrator([[0, 1]] * len(problem.a))
    f = vegas.lbatchintegrand(problem.f)
    integrator(f, nitn=10, neval=3 * BUDGET // 100)
    return float(integrator(f, nitn=10, neval=7 * BUDGET // 100).mean)


def by_scipy(problem: Problem, seed: int) -> float:
    """The largest whole net within the budget. One net gives no standard error."""
    points = stats.qmc.Sobol(len(problem.a), seed=seed).random_base2(int(math.log2(BUDGET)))
    return float(problem.f(points).mean())


def print_table(report: str, problems: Iterator[Problem]) -> None:
    print("\n| family | d | `adaptive` | `sobol` | vegas | SciPy | `adaptive` ÷ vegas | best |")
    print("|" + " --- |" * 8)
    ratios = []
    for problem in problems:
        runs = [
            [*by_dimscope(report, problem, seed), by_vegas(problem, seed), by_scipy(problem, seed)]
            for seed in SEEDS
        ]
        errors = np.median(np.abs(np.array(runs) / problem.exact - 1), axis=0)
        ratios.append(errors[0] / errors[2])
        best = ["`adaptive`", "`sobol`", "**vegas**", "**SciPy**"][int(errors.argmin())]
        cells = [problem.name, len(problem.a), *(f"{error:.1e}" for error in errors)]
        print("|", " | ".join(map(str, [*cells, f"{ratios[-1]:.2g}", best])), "|", flush=True)
    print(f"\nThe ratios have a geometric mean of {stats.gmean(ratios):.2g}.")


if __name__ == "__main__":
    program = sys.argv[1] if len(sys.argv) > 1 else "target/release/examples/report"
    print_table(program, peaks())
    print_table(program, families())
