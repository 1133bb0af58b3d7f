"""The operations of `lanes` as LLVM's vector instructions, which it fits to any processor."""

import operator
from collections.abc import Callable
from typing import Any

from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.extending import lower_builtin, models, register_model, type_callable

from models.kernels import lanes
from models.kernels.lanes import LANES


class _LanesType(types.Type):  # type: ignore[misc]
    pass


_TYPE, _VECTOR = _LanesType("lanes"), ir.VectorType(ir.DoubleType(), LANES)
_ENTRY = types.Array, types.VarArg(types.Integer)
_FUSED = ["contract"]


def teach_numba() -> None:
    register_model(_LanesType)(lambda manager, kind: models.PrimitiveModel(manager, kind, _VECTOR))
    type_callable(lanes.load)(lambda _: lambda array, index, col=None: _TYPE)
    lower_builtin(lanes.load, *_ENTRY)(_load)
    type_callable(lanes.entry)(lambda _: lambda array, index, col=None: types.float64)
    lower_builtin(lanes.entry, *_ENTRY)(_entry)
    type_callable(lanes.store)(lambda _: lambda value, array, index, col=None: types.none)
    lower_builtin(lanes.store, _LanesType, *_ENTRY)(_store)
    type_callable(lanes.lie_between)(lambda _: lambda value, lower, upper: types.boolean)
    lower_builtin(lanes.lie_between, _LanesType, _LanesType, _LanesType)(_lie_between)
    type_callable(lanes.block_times)(lambda _: lambda value, matrix, row, col: _TYPE)
    lower_builtin(lanes.block_times, _LanesType, *_ENTRY)(_block_times)
    _lane_by_lane(lambda build, a, b: build.fadd(a, b, flags=_FUSED), operator.add, operator.iadd)
    _lane_by_lane(lambda build, a, b: build.fsub(a, b, flags=_FUSED), operator.sub, operator.isub)
    _lane_by_lane(lambda build, a, b: build.fmul(a, b, flags=_FUSED), operator.mul)
    _lane_by_lane(lambda build, a, b: _first_if(build, ">", a, b), lanes.larger)
    _lane_by_lane(lambda build, a, b: _first_if(build, "<", a, b), lanes.smaller)


def _lane_by_lane(instruction: Callable[..., Any], *functions: Callable[..., Any]) -> None:
    """Functions of lanes and lanes, or of a number and lanes."""

    def typed(one: Any, other: Any) -> Any:
        return _TYPE if other == _TYPE and one in (_TYPE, types.float64) else None

    def lowered(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        return instruction(builder, *(_in_every_lane(builder, each) for each in arguments))

    for function in functions:
        type_callable(function)(lambda _: typed)
        for first in (_LanesType, types.Float):
            lower_builtin(function, first, _LanesType)(lowered)


def _load(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
    return builder.load(_address(context, builder, signature.args, arguments), align=8)


def _entry(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
    return builder.load(_address(context, builder, signature.args, arguments, ir.DoubleType()))


def _store(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
    address = _address(context, builder, signature.args[1:], arguments[1:])
    builder.store(arguments[0], address, align=8)
    return context.get_dummy_value()


def _lie_between(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
    value, lower, upper = arguments
    above, below = (builder.fcmp_ordered("<=", *pair) for pair in ((lower, value), (value, upper)))
    bits = builder.bitcast(builder.and_(above, below), ir.IntType(LANES))
    return builder.icmp_signed("==", bits, bits.type(-1))


def _block_times(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
    """Neighbouring lanes are added, two rows at a time, until each row is down to one."""
    value, matrix, first, col = arguments
    sums = []
    for row in range(LANES):
        entry = matrix, builder.add(first, first.type(row)), col
        stretch = builder.load(_address(context, builder, signature.args[1:], entry), align=8)
        sums.append(builder.fmul(stretch, value))
    halves = [list(range(start, 2 * LANES, 2)) for start in (0, 1)]
    while len(sums) > 1:
        pairs = zip(sums[::2], sums[1::2], strict=True)
        sums = [builder.fadd(*(_picked(builder, *pair, h) for h in halves)) for pair in pairs]
    return sums[0]


def _address(context: Any, builder: Any, kinds: Any, arguments: Any, of: Any = _VECTOR) -> Any:
    (kind, *kinds), (matrix, *place) = kinds, arguments
    indices = [context.cast(builder, *each, types.intp) for each in zip(place, kinds, strict=True)]
    array = context.make_array(kind)(context, builder, matrix)
    entry = cgutils.get_item_pointer(context, builder, kind, array, indices)
    return builder.bitcast(entry, of.as_pointer())


def _first_if(builder: Any, comparison: str, one: Any, other: Any) -> Any:
    return builder.select(builder.fcmp_ordered(comparison, one, other), one, other)


def _picked(builder: Any, one: Any, other: Any, order: list[int]) -> Any:
    """These lanes of the two, laid end to end."""
    return builder.shuffle_vector(one, other, ir.VectorType(ir.IntType(32), LANES)(order))


def _in_every_lane(builder: Any, value: Any) -> Any:
    if value.type == _VECTOR:
        return value
    first = builder.insert_element(_VECTOR(ir.Undefined), value, ir.IntType(32)(0))
    return _picked(builder, first, first, [0] * LANES)
