"""`signed-balance why`."""

import json
from argparse import Namespace
from pathlib import Path

from signed_balance.errors import InputError, check_number
from signed_balance.study.kinds import STRONG, kind_of
from signed_balance.why import words
from signed_balance.why.facts import Question
from signed_balance.why.results import Year


def run(args: Namespace) -> int:
    check_number("--gamma", args.gamma or 0)
    if args.gamma and args.balance == STRONG:
        raise InputError("the study has no strong partition at a γ above 0; leave out --balance or --gamma")
    results = Year(Path(args.folder), args.year)
    codes = [results.find(name) for name in (args.state, args.other) if name is not None]
    gamma = args.gamma
    if gamma is None and args.balance is None and results.settings:
        gamma = results.settings.gamma
    question = Question(results, STRONG if args.balance == STRONG else kind_of(gamma or 0))
    if args.other is None:
        facts, in_words = question.of_state(*codes), words.of_state
    else:
        facts, in_words = question.of_pair(*codes), words.of_pair
    print(json.dumps(facts, allow_nan=False) if args.json else in_words(facts))
    return 0
