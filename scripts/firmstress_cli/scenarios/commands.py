"""The `scenario` commands. Each imports what it needs, so that --help is quick."""

from pathlib import Path
from typing import Annotated

import typer

from firmstress_cli.flags import Assignments

app = typer.Typer(
    help="Design a scenario from the macro history.", no_args_is_help=True, rich_markup_mode=None
)

Data = Annotated[Path, typer.Argument(help="Folder of inputs.")]
Name = Annotated[str, typer.Option(help="Name of the new scenario.")]
To = Annotated[Path, typer.Option(help="The scenarios file to write.")]


@app.command()
def shock(
    data: Data,
    variable: Annotated[str, typer.Argument(help="A column of macro, such as commodity_price.")],
    to: To,
    percentile: Annotated[
        float | None, typer.Option(min=0, max=100, help="Move to this percentile of its history.")
    ] = None,
    value: Annotated[float | None, typer.Option(help="Or move to this value.")] = None,
    years: Annotated[int, typer.Option(min=1, help="Years that the move takes.")] = 1,
    baseline: Annotated[str, typer.Option(help="The scenario to start from.")] = "baseline",
    name: Name = "shock",
    assignments: Assignments = None,
) -> None:
    """Shock one variable, and let GDP growth and the other variables respond."""
    from firmstress_cli.scenarios import design

    design.write_scenario(
        design.shock(data, variable, percentile, value, years, baseline, assignments or []),
        name,
        to,
    )


@app.command()
def replay(
    data: Data,
    first_year: Annotated[int, typer.Argument(help="The episode's first year.")],
    to: To,
    years: Annotated[int, typer.Option(min=1, help="Its length.")] = 3,
    name: Annotated[str | None, typer.Option(help="replay_<year> if left out.")] = None,
    own_levels: Annotated[
        bool,
        typer.Option(
            "--own-levels",
            help="Take the policy rate and unemployment as they were, not as changes from today.",
        ),
    ] = False,
) -> None:
    """Repeat a past episode from the base year on."""
    from firmstress_cli.scenarios import design

    path = design.replay(data, first_year, years, own_levels=own_levels)
    design.write_scenario(path, name or f"replay_{first_year}", to)
