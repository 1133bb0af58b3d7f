"""The storey model alone, without the study around it."""

from precompute.studies.reduction.storey_model import analysed, assembled


def reduced(building, **options):
    return assembled(building, analysed(building), **options)
