"""Two tables of observations: a real survey, and pure noise."""

import numpy as np
from statsmodels.datasets import anes96

from .tables import write

QUESTIONS = {
    "selfLR": "own politics",
    "PID": "party",
    "ClinLR": "view of Clinton",
    "DoleLR": "view of Dole",
    "TVnews": "TV news",
    "age": "age",
    "educ": "education",
    "income": "income",
}
CANDIDATES = ("Clinton", "Dole")
NOISE_ROWS, NOISE_COLUMNS = 30, 40


def election_survey() -> None:
    answers = anes96.load_pandas().data.astype(int).to_dict("records")
    rows = (
        [number, CANDIDATES[row["vote"]], *(row[key] for key in QUESTIONS)] for number, row in enumerate(answers, 1)
    )
    write("election-survey", ["respondent", "vote", *QUESTIONS.values()], rows)


def noise() -> None:
    values = np.random.default_rng(1).normal(size=(NOISE_ROWS, NOISE_COLUMNS))
    rows = ([number, *(f"{value:z.2f}" for value in row)] for number, row in enumerate(values, 1))
    write("noise", ["id", *(f"v{column + 1}" for column in range(NOISE_COLUMNS))], rows)
