"""`signed-balance why`: why a state is in its bloc."""

import json
from argparse import Namespace
from pathlib import Path

from signed_balance.errors import InputError, check_number
from signed_balance.explore.study import open_study


def run(args: Namespace) -> int:
    check_number("--gamma", args.gamma or 0)
    study = open_study(args.folder)
    if len(study.scenarios) > 1:
        folders = ", ".join(str(Path(args.folder, name)) for name in study.scenarios)
        raise InputError(f"{args.folder}: this is not the folder of a scenario's results; give one of {folders}")
    scenario = study[study.scenarios[0]]
    answer = scenario.why(args.state, args.year, args.other, balance=args.balance, gamma=args.gamma)
    print(json.dumps(answer.to_dict()) if args.json else answer)
    return 0
