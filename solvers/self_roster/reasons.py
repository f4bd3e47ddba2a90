"""Why a move is proposed, in words that a planner can repeat to the person concerned."""

from rostering.roster.checker import row_violations
from rostering.wording import listed, mention
from solvers.self_roster.board import Board
from solvers.self_roster.scores import Scores
from solvers.self_roster.swap import Chain, Swap
from solvers.step import Move


def move_for(board: Board, scores: Scores, chain: Chain) -> Move:
    """It is told from the crowded end: each person takes the place that the next one leaves."""
    swaps = chain[::-1]
    sentences = [_moving(board, swap) for swap in swaps]
    if board.tally.filled(board.tally.effect(chain)) <= 0:
        sentences.append("This fills no open shift yet, but it clears the way for a swap that does.")
    sentences += [_standing(board, scores, swap) for swap in swaps]
    return Move(changes=tuple(change for swap in swaps for change in swap.changes()), reason=" ".join(sentences))


def _moving(board: Board, swap: Swap) -> str:
    key, problem = swap.employee, board.problem
    leaves = f"{problem.cell_name(swap.from_shift)} on {problem.day_name(swap.from_day)}"
    day = "that day" if swap.to_day == swap.from_day else f"on {problem.day_name(swap.to_day)}"
    joins = f"{problem.cell_name(swap.to_shift)} {day}"
    before, after = _cover(board, key, swap.from_day, swap.from_shift), _cover(board, key, swap.to_day, swap.to_shift)
    return f"{mention(key)} moves from {leaves} ({before}) to {joins} ({after})."


def _cover(board: Board, key: str, day: int, shift: str) -> str:
    problem, tally = board.problem, board.tally
    index = tally.tightest(key, day, shift)
    if index is None:
        state = "nobody needed"
    else:
        if tally.has_spare(key, day, shift):
            index = max(tally.counted_in(key, day, shift), key=tally.floors.__getitem__)
        spare = tally.heads[index] - tally.floors[index]
        skills = getattr(problem.rules[problem.lowered.covers[index].source], "skills", ())
        state = "just covered" if spare == 0 else f"{abs(spare):g} {'too many' if spare > 0 else 'short'}"
        state += f" with the skill {listed(skills, 'or')}" if skills else ""
    return state


def _standing(board: Board, scores: Scores, swap: Swap) -> str:
    key, row = swap.employee, board.rows[swap.employee]
    facts = []
    if picks := scores.crowded_picks[key]:
        if picks == max(scores.crowded_picks.values()):
            facts.append("had picked the most oversubscribed shifts")
        else:
            facts.append(f"had picked {picks} oversubscribed shift{'s' * (picks > 1)}")
    facts.append(f"keeps {board.schedules[key].kept_percent(swap.applied(row))}% of the proposal")
    sentence = f"{mention(key)} {listed(facts)}."
    if board.added_cost(swap) <= 0:
        return sentence
    before = {violation.sentence for violation in row_violations(board.problem, key, row)}
    prices = (each.sentence for each in row_violations(board.problem, key, swap.applied(row)))
    return " ".join([sentence, *[f"The price: {price}" for price in prices if price not in before][:1]])
