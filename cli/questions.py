"""`gleitwerk questions` and `gleitwerk answer`."""

from typing import Annotated

import typer

from ..model.codec import to_plain
from ..model.german import counted
from ..model.question import Answer, Question
from .common import AsJson, Final, Folder, open_project, print_json, print_table

_UNDO = "undo"


def register(app: typer.Typer) -> None:
    app.command()(questions)
    app.command()(answer)


def questions(
    folder: Folder,
    answered: Annotated[bool, typer.Option("--all", help="Auch die beantworteten Fragen zeigen.")] = False,
    final: Final = False,
    as_json: AsJson = False,
) -> None:
    """Die offenen Fragen zeigen, jede Lesart mit ihrem Betrag."""
    listed = [one for one in open_project(folder).questions(final) if answered or not one.answer]
    if as_json:
        print_json([{"id": one.id, "message": one.message, **to_plain(Question, one)} for one in listed])
        return
    for question in listed:
        _print_question(question)
    still_open = sum(not question.answer for question in listed)
    print(counted(still_open, "offene Frage", "offene Fragen"))
    if still_open:
        print("Antworten: gleitwerk answer DIR KENNUNG ANTWORT --by NAME --reason TEXT")


def _print_question(question: Question) -> None:
    print_table((), [(question.id, question.where)])
    print_table((), [("", question.text)])
    if given := question.answer:
        rows = [("", f"{given.chosen}. {given.by} am {given.at:%d.%m.%Y}: {given.reason}")]
    else:
        rows = [
            ("", "–" if one.remedy else one.key, question.euros(one), f"{one.text}. {one.remedy or ''}")
            for one in question.choices
        ]
    print_table((), rows)
    print()


def answer(
    folder: Folder,
    question: Annotated[str, typer.Argument(metavar="ID", help="Die Kennung aus „gleitwerk questions“.")],
    choice: Annotated[
        str, typer.Argument(metavar="ANTWORT", help=f"Eine der Antworten von dort; {_UNDO} nimmt sie zurück.")
    ],
    by: Annotated[str, typer.Option(metavar="NAME", help="Wer antwortet.")],
    reason: Annotated[str | None, typer.Option(metavar="TEXT", help="Die Begründung.")] = None,
    as_json: AsJson = False,
) -> None:
    """Eine Frage beantworten, oder die Antwort zurücknehmen."""
    project = open_project(folder)
    if choice == _UNDO:
        given = project.take_back(question, by=by, reason=reason)
    else:
        given = project.answer(question, choice, by=by, reason=reason)
    if as_json:
        print_json(to_plain(Answer, given))
    else:
        print_table((), [(f"Festgehalten: {given.chosen}." if given.choice else "Die Frage ist wieder offen.",)])
