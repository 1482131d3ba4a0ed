"""Three machine instructions that numba does not offer. None checks bounds."""

from typing import Any

from llvmlite import ir
from numba import types
from numba.extending import intrinsic


def _address(context: Any, builder: Any, signature: Any, arguments: Any, target: Any) -> Any:
    data = context.make_array(signature.args[0])(context, builder, arguments[0]).data
    return builder.bitcast(builder.gep(data, [arguments[1]]), target.as_pointer())


@intrinsic
def load_eight(_context: Any, array: Any, place: Any, swapped: Any) -> Any:
    """``array[place:place + 8]`` as one little-endian integer, or big-endian if ``swapped``."""

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        address = _address(context, builder, signature, arguments, ir.IntType(64))
        value = builder.load(address, align=1)
        return builder.select(arguments[2], builder.bswap(value), value)

    return types.uint64(array, types.int64, types.boolean), generate


@intrinsic
def equal_bytes(_context: Any, left: Any, right: Any) -> Any:
    """How many bytes of two integers agree, counted from the lowest: 0 to 8."""

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        zeros = builder.cttz(builder.xor(*arguments), ir.IntType(1)(0))
        return builder.lshr(zeros, zeros.type(3))

    return types.int64(types.uint64, types.uint64), generate


@intrinsic
def prefetch(_context: Any, array: Any, place: Any) -> Any:
    """Start bringing ``array[place]`` into the cache. Any place is safe."""

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        address = _address(context, builder, signature, arguments, ir.IntType(8))
        flag = ir.IntType(32)
        kind = ir.FunctionType(ir.VoidType(), [address.type, flag, flag, flag])
        function = builder.module.declare_intrinsic("llvm.prefetch", [address.type], kind)
        for_reading, keep_close, data_cache = flag(0), flag(3), flag(1)
        builder.call(function, [address, for_reading, keep_close, data_cache])
        return context.get_dummy_value()

    return types.void(array, types.int64), generate
