"""Lines → the net as ONNX. Its characters go into the file's metadata."""

# pyright: reportMissingImports=false

import random
import sys
from pathlib import Path

import cv2
import numpy as np
import onnx
import torch
from onnxruntime import quantization
from torch import Tensor, nn
from torch.nn import functional

from .lines import CHARS, HEIGHT, Lines

STEPS = 30000
BATCH = 12
WIDTH = 640


def _layer(inputs: int, outputs: int, side: tuple[int, int], **options: tuple[int, int]) -> nn.Sequential:
    convolution = nn.Conv2d(inputs, outputs, side, bias=False, **options)
    return nn.Sequential(convolution, nn.BatchNorm2d(outputs), nn.ReLU(inplace=True))


class Net(nn.Module):
    """Ink (0 to 1) → the odds of each character for every fourth column.

    It sees only two or three letters to each side, so it cannot guess a word from its sentence.
    """

    def __init__(self) -> None:
        super().__init__()
        self.shapes = nn.Sequential(
            _layer(1, 16, (4, 4), stride=(2, 2), padding=(1, 1)),
            _layer(16, 48, (4, 4), stride=(2, 2), padding=(1, 1)),
            _layer(48, 64, (4, 3), stride=(2, 1), padding=(1, 1)),
            _layer(64, 128, (3, 3), padding=(0, 1)),
        )
        self.context = nn.ModuleList(_layer(128, 128, (1, 3), padding=(0, n), dilation=(1, n)) for n in (1, 2, 3, 1))
        self.head = nn.Conv2d(128, 1 + len(CHARS), 1)

    def forward(self, ink: Tensor) -> Tensor:
        seen = self.shapes(ink)
        for layer in self.context:
            seen = seen + layer(seen)
        return self.head(seen)[:, :, 0].transpose(1, 2)


def _loss(net: Net, lines: Lines) -> Tensor:
    rows, texts = zip(*(lines.row(WIDTH) for _ in range(BATCH)), strict=True)
    ink = torch.from_numpy(np.stack(rows)[:, None] / np.float32(255))
    with torch.autocast("cpu", torch.bfloat16):
        odds = net(ink.contiguous(memory_format=torch.channels_last))
    truth = torch.tensor([1 + CHARS.index(char) for text in texts for char in text])
    chances = odds.float().log_softmax(2).transpose(0, 1)
    return functional.ctc_loss(chances, truth, (WIDTH // 4,) * BATCH, tuple(map(len, texts)), zero_infinity=True)


def _export(net: Net, path: str) -> None:
    sides = {"ink": {3: "width"}, "chances": {1: "steps"}}
    names = {"input_names": ["ink"], "output_names": ["chances"]}
    example = (torch.zeros(1, 1, HEIGHT, WIDTH),)
    whole = nn.Sequential(net, nn.Softmax(2)).eval()
    torch.onnx.export(whole, example, path, dynamic_axes=sides, opset_version=17, dynamo=False, **names)
    model = onnx.load(path)
    onnx.helper.set_model_props(model, {"character": CHARS})
    onnx.save(model, path)


class _Samples(quantization.CalibrationDataReader):
    def __init__(self, lines: Lines) -> None:
        self._rows = ({"ink": lines.row(WIDTH)[0][None, None] / np.float32(255)} for _ in range(100))

    def get_next(self) -> dict[str, np.ndarray]:
        return next(self._rows, {})


def in_eight_bits(lines: Lines, path: str) -> None:
    """Halves its time. The weights keep seven, as in extractors/ocr/quick_model.py; the last layer stays as it is."""
    quantization.quantize_static(
        path, path, _Samples(lines), quantization.QuantFormat.QOperator,
        ["Conv", "Relu", "Add"], per_channel=True, reduce_range=True, activation_type=quantization.QuantType.QUInt8,
        nodes_to_exclude=["/0/head/Conv"],
    )  # fmt: skip


def train(lines: Lines, path: str) -> None:
    net = Net().to(memory_format=torch.channels_last)
    optimiser = torch.optim.AdamW(net.parameters(), weight_decay=0.05, fused=True)
    schedule = torch.optim.lr_scheduler.OneCycleLR(optimiser, 3e-3, total_steps=STEPS, pct_start=0.04)
    losses = []
    for step in range(1, STEPS + 1):
        loss = _loss(net.train(), lines)
        optimiser.zero_grad()
        loss.backward()
        nn.utils.clip_grad_norm_(net.parameters(), 1, foreach=True)
        optimiser.step()
        schedule.step()
        losses.append(loss.item())
        if step % 1000 == 0:
            print(step, round(float(np.mean(losses[-1000:])), 4), flush=True)
    _export(net, path)
    in_eight_bits(lines, path)


if __name__ == "__main__":
    torch.set_num_threads(1)
    cv2.setNumThreads(1)
    torch.manual_seed(1)
    random.seed(1)
    train(Lines(Path(sys.argv[1])), sys.argv[2])
