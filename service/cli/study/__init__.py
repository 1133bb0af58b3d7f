"""`zanzon study`."""

import typer

from service.cli.study import damping, next_shock, predict, reduce, retrofit, steel_design, validate

study = typer.Typer(help="Rerun the papers' studies, or try a next shock.", no_args_is_help=True)
study.command()(next_shock.next_shock)
study.command()(predict.predict)
study.command()(steel_design.steel_design)
study.command()(reduce.reduce)
study.command()(damping.damping)
study.command()(retrofit.retrofit)
study.command()(validate.validate)
