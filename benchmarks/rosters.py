"""`improve` beside the best known values and a plain CP-SAT model, at equal time and cores.

The plain model is the data's own `cpsat_baseline.py` for Curtois & Qu, and `direct` for the other formats.
"""

from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass, replace
from multiprocessing import get_context
from pathlib import Path
from statistics import mean

from benchmarks import harness
from rostering.score import Score


@dataclass(frozen=True)
class Suite:
    patterns: tuple[str, ...]
    seconds: float
    judge: str | None
    """Without one, the score is the checker's, which the tests hold to the published rosters."""


SUITES = {
    "curtois-qu": Suite(("curtois-qu/*.txt",), 60, "nrp.py"),
    "sprint": Suite(("inrc2010/sprint*.xml",), 10, "inrc.py"),
    "medium-long": Suite(("inrc2010/medium*.xml", "inrc2010/long*.xml"), 60, "inrc.py"),
    "scheduling-period": Suite(("scheduling-period/*.ros",), 60, None),
}


@dataclass(frozen=True)
class Measured:
    score: Score
    bound: int | None
    ending: str
    seconds: float
    curve: list[tuple[float, int]]
    """The time and the score of each legal roster on the way."""
    megabytes: int

    @property
    def shown(self) -> int | str:
        return "illegal" if self.score.hard else self.score.soft


def _measure(data: Path, instance: Path, method: str, seconds: float, judge: str | None, seed: int) -> Measured:
    result = harness.run(harness.load(instance), method, seconds, {"seed": seed})
    if (
        judge
        and not result.score.hard
        and (verdict := harness.judge(data, judge, instance, result.plan)) != str(result.score)
    ):
        raise RuntimeError(f'{instance.name}: we say "{result.score}" and the judge says "{verdict}"')
    scores = (step.after.score for step in result.steps if step.after)
    curve = [(at, score.soft) for at, score in zip(result.curve, scores, strict=True) if not score.hard]
    return Measured(result.score, result.bound, result.ending, result.seconds, curve, harness.peak_megabytes())


@dataclass
class Bench:
    data: Path
    seed: int
    baseline_every: int

    def __post_init__(self) -> None:
        self.best = harness.best_known(self.data)
        self.runs: dict[Path, Measured] = {}

    def measure(self, instance: Path, method: str, seconds: float, judge: str | None) -> Measured:
        """In a process of its own, so that its peak memory is its own."""
        with ProcessPoolExecutor(1, mp_context=get_context("spawn")) as pool:
            return pool.submit(_measure, self.data, instance, method, seconds, judge, self.seed).result()

    def baseline(self, instance: Path, suite: Suite) -> int | str:
        if instance.suffix == ".txt":
            return harness.tool(self.data, "cpsat_baseline.py", instance, suite.seconds).stdout.strip() or "failed"
        return self.measure(instance, "direct", suite.seconds, suite.judge).shown

    def rows(self, suite: Suite, instances: list[Path], *, with_tenth: bool) -> Iterator[list[object]]:
        for index, instance in enumerate(instances):
            best = self.best[instance]
            ours = self.runs[instance] = self.measure(instance, "improve", suite.seconds, suite.judge)
            if ours.bound is not None and ours.bound > best:
                raise RuntimeError(f"{instance.name}: the bound {ours.bound} is above the best known, {best}")
            tenth = [self.measure(instance, "improve", suite.seconds / 10, suite.judge).shown] if with_tenth else []
            plain = self.baseline(instance, suite) if self.baseline_every and not index % self.baseline_every else None
            first = ours.curve[0][0] if ours.curve else None
            figures = (ours.bound, ours.ending, f"{ours.seconds:.1f}", first, ours.megabytes)
            yield [instance.stem, best, ours.shown, *tenth, plain, *figures]

    def report(self, name: str, suite: Suite, instances: list[Path]) -> None:
        with_tenth = suite.judge == "nrp.py"
        tenth = [f"Ours in {suite.seconds / 10:g} s"] if with_tenth else []
        header = [
            "Instance",
            "Best known",
            "Ours",
            *tenth,
            "CP-SAT",
            "Bound",
            "Ended",
            "Seconds",
            "First legal (s)",
            "MB",
        ]
        rows = self.rows(suite, instances, with_tenth=with_tenth)
        harness.print_table(f"{name}, {suite.seconds:g} s each", header, rows)
        pairs = [(self.runs[each].score.soft, self.best[each]) for each in instances if not self.runs[each].score.hard]
        gaps = [100 * (ours - best) / best for ours, best in pairs if best] or [0.0]
        matched = sum(ours <= best for ours, best in pairs)
        print(f"\n{len(pairs)} of {len(instances)} legal, {matched} at the best known. Mean gap {mean(gaps):.2f}%.")
        print(f"The penalties sum to {sum(ours for ours, _ in pairs)}, against {sum(best for _, best in pairs)}.")

    def plot(self, path: Path) -> None:
        from matplotlib.figure import Figure

        figure = Figure(figsize=(8, 4.2), layout="constrained")
        axes = figure.subplots()
        slowest = sorted(self.runs, key=lambda each: self.runs[each].curve[-1:], reverse=True)
        for instance in sorted(each for each in slowest[:10] if self.runs[each].curve and self.best[each]):
            run, best = self.runs[instance], self.best[instance]
            times, scores = zip(*run.curve, (run.seconds, run.score.soft), strict=True)
            gaps = [100 * (score - best) / best for score in scores]
            axes.step(times, gaps, where="post", marker=".", label=instance.stem)
        axes.set(xscale="log", xlabel="Seconds", ylabel="Above the best known (%)")
        axes.set_yscale("symlog", linthresh=0.1)
        axes.set_ylim(bottom=-0.01)
        for axis in (axes.xaxis, axes.yaxis):
            axis.set_major_formatter("{x:g}")
        axes.grid(alpha=0.3)
        figure.legend(loc="outside right upper", frameon=False)
        figure.savefig(path, dpi=110)


def main() -> None:
    parser = harness.command_line(__doc__)
    parser.add_argument("--suites", nargs="+", choices=SUITES, default=list(SUITES))
    parser.add_argument("--seconds", type=float, help="for each instance, in place of its suite's")
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument(
        "--baseline-every", type=int, default=1, metavar="N", help="CP-SAT on every Nth instance; 0: none"
    )
    parser.add_argument("--plot", type=Path, metavar="PNG", help="quality against time, for the ten slowest to settle")
    options = parser.parse_args()
    bench = Bench(options.data, options.seed, options.baseline_every)
    for name in options.suites:
        suite = replace(SUITES[name], seconds=options.seconds or SUITES[name].seconds)
        if instances := [
            each for pattern in suite.patterns for each in harness.instances(bench.data, pattern, options.only)
        ]:
            bench.report(name, suite, instances)
    if options.plot:
        bench.plot(options.plot)


if __name__ == "__main__":
    main()
