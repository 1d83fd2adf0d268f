"""Times Mata on files of numbers, as src/peers.rs writes them."""

import resource
import sys
import time
from collections.abc import Callable
from pathlib import Path
from typing import TypeVar

from libmata import alphabets
from libmata.nfa import nfa as mata

T = TypeVar("T")


def load(path: str) -> mata.Nfa:
    sizes, starts, finals, *moves = ([int(n) for n in line.split()] for line in Path(path).read_text().splitlines())
    automaton = mata.Nfa(sizes[0])
    automaton.make_initial_states(starts[1:])
    automaton.make_final_states(finals[1:])
    for source, symbol, target in moves:
        automaton.add_transition(source, symbol, target)
    return automaton


def best(work: Callable[[], T]) -> tuple[T, float, float]:
    """The result, the best time by the rule of src/measure.rs, and the peak MB after one run."""
    times: list[float] = []
    peaks: list[float] = []
    while True:
        start = time.perf_counter()
        result = work()
        times.append(time.perf_counter() - start)
        peaks.append(resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1000)
        if len(times) == 25 or sum(times) > 1:
            return result, min(times), peaks[0]
        del result


def main(task: str, *paths: str) -> None:
    automata = [load(path) for path in paths]
    if task == "include":
        symbols = int(Path(paths[0]).read_text().split()[1])
        alphabet = alphabets.OnTheFlyAlphabet.from_symbol_map({str(n): n for n in range(symbols)})
        holds, seconds, peak = best(lambda: mata.is_included(*automata, alphabet, {"algorithm": "antichains"}))
        print(seconds, int(holds), peak)
        return
    dfa, determinizing, peak = best(lambda: mata.determinize(automata[0]))
    subsets = dfa.num_of_states()
    dfa.trim()
    minimal, minimizing, _ = best(lambda: mata.minimize(dfa, {"algorithm": "hopcroft"}))
    print(determinizing, minimizing, subsets, minimal.num_of_states(), peak, 0)


if __name__ == "__main__":
    main(*sys.argv[1:])
