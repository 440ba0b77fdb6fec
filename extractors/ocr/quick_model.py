"""Rewrites the recogniser at load so that it reads in about half the time.

Three changes: its wide 1×1 convolutions multiply in 8 bits, its last layer keeps only the characters that German
papers use, and it takes lines of any height. The stock model stays as it is for the second reading.
"""

from pathlib import Path

import numpy as np
import onnx
from onnx import helper, numpy_helper

_NARROWEST = 96  # channels; below this, 8 bits save nothing
_LARGEST_WEIGHT = 63  # seven bits: processors without VNNI add pairs of products in 16 bits, which must not overflow


def quick_recogniser(path: Path, classes: int, kept: np.ndarray) -> bytes:
    """`kept` are the columns to keep of the `classes` that the model knows."""
    model = onnx.load(path)
    graph = model.graph
    weights = {tensor.name: tensor for tensor in graph.initializer}
    weights |= {
        n.output[0]: weights[n.input[0]] for n in graph.node if n.op_type == "Identity" and n.input[0] in weights
    }
    for tensor in graph.initializer:
        if tensor.dims[-1:] == [classes]:
            _set(tensor, numpy_helper.to_array(tensor)[..., kept])
    nodes, biases = [], {n.input[0]: n for n in graph.node if n.op_type == "Add" and n.input[1] in weights}
    fused = set()
    for node in graph.node:
        if node.output[0] in fused:
            continue
        if node.op_type == "AveragePool":
            nodes += _pool_any_height(node)
        elif node.op_type == "Conv" and len(node.input) == 2 and _is_wide_pointwise(weights[node.input[1]]):
            add = biases[node.output[0]]
            fused.add(add.output[0])
            nodes += _in_eight_bits(node, weights[node.input[1]], weights[add.input[1]], add.output[0], graph)
        else:
            nodes.append(onnx.NodeProto.FromString(node.SerializeToString()))
    del graph.node[:], graph.value_info[:]
    graph.node.extend(nodes)
    graph.input[0].type.tensor_type.shape.dim[2].dim_param = "height"
    graph.output[0].type.tensor_type.ClearField("shape")
    model.opset_import.append(helper.make_opsetid("com.microsoft", 1))
    return model.SerializeToString()


def _set(tensor: onnx.TensorProto, values: np.ndarray) -> None:
    tensor.CopyFrom(numpy_helper.from_array(np.ascontiguousarray(values), tensor.name))


def _is_wide_pointwise(weight: onnx.TensorProto) -> bool:
    """Not the narrow gates and the neck, whose errors would weigh on the whole line."""
    narrow, wide = sorted(weight.dims[:2])
    return list(weight.dims[2:]) == [1, 1] and narrow >= _NARROWEST and wide <= 2 * narrow


def _in_eight_bits(
    node: onnx.NodeProto, weight: onnx.TensorProto, bias: onnx.TensorProto, name: str, graph: onnx.GraphProto
) -> list[onnx.NodeProto]:
    """The convolution, and the addition of its bias that gives `name`."""
    matrix = numpy_helper.to_array(weight)[:, :, 0, 0].T
    scale = np.maximum(np.abs(matrix).max(axis=0), 1e-9) / _LARGEST_WEIGHT
    _set(weight, np.round(matrix / scale).astype(np.int8))
    graph.initializer.append(numpy_helper.from_array(scale.astype(np.float32), f"{name}.scale"))
    graph.initializer.append(numpy_helper.from_array(numpy_helper.to_array(bias).ravel(), f"{name}.bias"))
    inputs = [f"{name}.in", node.input[1], f"{name}.scale", "", f"{name}.bias"]
    return [
        helper.make_node("Transpose", [node.input[0]], [f"{name}.in"], perm=[0, 2, 3, 1]),
        helper.make_node("DynamicQuantizeMatMul", inputs, [f"{name}.out"], domain="com.microsoft"),
        helper.make_node("Transpose", [f"{name}.out"], [name], perm=[0, 3, 1, 2]),
    ]


def _pool_any_height(node: onnx.NodeProto) -> list[onnx.NodeProto]:
    name = node.output[0]
    return [
        helper.make_node("ReduceMean", [node.input[0]], [f"{name}.flat"], axes=[2]),
        helper.make_node("AveragePool", [f"{name}.flat"], [name], kernel_shape=[1, 2], strides=[1, 2]),
    ]
