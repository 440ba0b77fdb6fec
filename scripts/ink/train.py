"""Samples → the net as ONNX. The only file that needs torch, and so it imports nothing of the project."""

# pyright: reportMissingImports=false

import sys

import numpy as np
import torch
from torch import Tensor, nn
from torch.nn import functional

STEPS = 12000
BATCH = 8
CROP = 160  # pixels at 100 dpi; the net sees about 110 around each


def _layer(inputs: int, outputs: int, stride: int = 1, dilation: int = 1, side: int = 3) -> nn.Sequential:
    convolution = nn.Conv2d(inputs, outputs, side, stride, dilation * ((side - 1) // 2), dilation, bias=False)
    return nn.Sequential(convolution, nn.BatchNorm2d(outputs), nn.ReLU(inplace=True))


class Net(nn.Module):
    """A small U-Net. Ink (0 to 1) at 100 dpi → the odds of pen, figures and stamp at 50 dpi."""

    def __init__(self) -> None:
        super().__init__()
        self.fine = _layer(1, 16, 2, side=6)
        self.middle = nn.Sequential(_layer(16, 32, 2, side=4), _layer(32, 32))
        self.coarse = _layer(32, 48, 2, side=4)
        self.wide = nn.ModuleList(_layer(48, 48, dilation=dilation) for dilation in (1, 2, 3))
        self.to_middle = _layer(48, 32, side=1)
        self.to_fine = _layer(32, 16)
        self.head = nn.Sequential(_layer(16, 16, side=1), nn.Conv2d(16, 3, 1))

    def forward(self, ink: Tensor) -> Tensor:
        fine = self.fine(ink)
        middle = self.middle(fine)
        coarse = self.coarse(middle)
        for layer in self.wide:
            coarse = coarse + layer(coarse)
        middle = middle + functional.interpolate(self.to_middle(coarse), scale_factor=2)
        return self.head(fine + functional.interpolate(self.to_fine(middle), scale_factor=2))


def _batch(samples: np.ndarray, chance: np.random.Generator) -> tuple[Tensor, Tensor, Tensor]:
    """Ink, the truth, and how much each pixel counts: bare paper little, figures only among pen strokes."""
    corners = chance.integers(0, samples.shape[-1] - CROP + 1, (2 * BATCH, 2))
    crops = np.stack([samples[chance.integers(len(samples)), :, y : y + CROP, x : x + CROP] for y, x in corners])
    # Strokes are rare, so of twice as many crops those with more of them are preferred.
    merit = np.log(np.count_nonzero(crops[:, 1], axis=(1, 2)) + 200) + chance.gumbel(size=len(crops))
    crops = crops[np.argsort(-merit)[:BATCH]]
    ink = (1 - crops[:, :1] / np.float32(255)) ** chance.uniform(0.7, 1.4, (BATCH, 1, 1, 1)).astype(np.float32)
    bits = crops[:, 1, ::2] | crops[:, 1, 1::2]
    bits = bits[:, :, ::2] | bits[:, :, 1::2]
    pen, figures, stamp = (bits & bit > 0 for bit in (1, 2, 4))
    darkest = np.minimum(crops[:, 0, ::2], crops[:, 0, 1::2])
    seen = np.where(np.minimum(darkest[:, :, ::2], darkest[:, :, 1::2]) < 230, np.float32(1), np.float32(0.02))
    weights = np.stack((seen * (1 + 0.5 * pen), seen * pen * 0.7, seen * 0.5), axis=1).astype(np.float32)
    truth = np.stack((pen, figures, stamp), axis=1).astype(np.float32)
    return torch.from_numpy(ink), torch.from_numpy(truth), torch.from_numpy(weights)


def train(samples: np.ndarray) -> Net:
    torch.manual_seed(1)
    chance, net = np.random.default_rng(1), Net().to(memory_format=torch.channels_last)
    optimiser = torch.optim.AdamW(net.parameters(), weight_decay=0.03, fused=True)
    schedule = torch.optim.lr_scheduler.OneCycleLR(optimiser, 5e-3, total_steps=STEPS, pct_start=0.08)
    losses = []
    for step in range(1, STEPS + 1):
        ink, truth, weights = _batch(samples, chance)
        with torch.autocast("cpu", torch.bfloat16):
            odds = net(ink.contiguous(memory_format=torch.channels_last))
        each = functional.binary_cross_entropy_with_logits(odds.float(), truth, weights, reduction="none")
        optimiser.zero_grad()
        (10 * each.mean()).backward()
        optimiser.step()
        schedule.step()
        losses.append((each.detach().sum((0, 2, 3)) / (weights.sum((0, 2, 3)) + 1)).numpy())
        if step % 500 == 0:
            print(step, np.mean(losses[-500:], axis=0).round(3), flush=True)
    return net.eval()


if __name__ == "__main__":
    torch.set_num_threads(1)
    trained = nn.Sequential(train(np.load(sys.argv[1])), nn.Sigmoid()).eval()
    sides = {name: {2: f"{name}_height", 3: f"{name}_width"} for name in ("ink", "chances")}
    example = (torch.zeros(1, 1, CROP, CROP),)
    names = {"input_names": ["ink"], "output_names": ["chances"]}
    torch.onnx.export(trained, example, sys.argv[2], dynamic_axes=sides, opset_version=17, dynamo=False, **names)
