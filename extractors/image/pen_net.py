"""Which ink is a pen's, and which a stamp's, by a small net. scripts/ink trains it on generated paper."""

from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

import cv2
import numpy as np
import onnxruntime

PAPER = 230  # on the prepared gray image, what is lighter than this is no ink
POSSIBLE, LIKELY = 70, 128  # chances, of 255
_STRIDE = 8  # pixels; the net's sides are multiples of its coarsest step


@dataclass(frozen=True, slots=True)
class Chances:
    """From 0 to 255 for each pixel of the image, and 0 on bare paper."""

    pen: np.ndarray
    figures: np.ndarray  # given that it is a pen's: a figure or a tick, and so no signature
    stamp: np.ndarray  # a stamp or a watermark that lies askew


@cache
def _share_memory() -> None:
    """The nets run one after another, so one arena serves them all. Each would keep its own largest need."""
    onnxruntime.disable_telemetry_events()
    arena, usual = onnxruntime.OrtAllocatorType.ORT_ARENA_ALLOCATOR, onnxruntime.OrtMemType.DEFAULT
    onnxruntime.create_and_register_allocator(onnxruntime.OrtMemoryInfo("Cpu", arena, 0, usual), None)


def onnx_session(model: Path | bytes) -> Any:
    _share_memory()
    options = onnxruntime.SessionOptions()
    options.intra_op_num_threads = options.inter_op_num_threads = 1
    options.log_severity_level = 4
    options.enable_mem_pattern = False  # every image has another size
    options.add_session_config_entry("session.use_env_allocators", "1")
    return onnxruntime.InferenceSession(model, options, ["CPUExecutionProvider"])


@cache
def _net() -> Any:
    return onnx_session(Path(__file__).with_suffix(".onnx").read_bytes())


def gray_to_chances(gray: np.ndarray) -> Chances:
    """`gray` is a page or a crop as `Picture.gray` has it, at 140 to 320 dpi."""
    height, width = gray.shape
    padded = np.pad(gray, ((0, -height % (2 * _STRIDE)), (0, -width % (2 * _STRIDE))), constant_values=255)
    half = cv2.resize(padded, None, fx=0.5, fy=0.5, interpolation=cv2.INTER_AREA)
    coarse = _net().run(None, {"ink": 1 - half[None, None] / np.float32(255)})[0][0]
    inked = cv2.threshold(gray, PAPER, 255, cv2.THRESH_BINARY_INV)[1]
    fine = (cv2.resize((255 * chance).astype(np.uint8), padded.shape[::-1])[:height, :width] for chance in coarse)
    return Chances(*(chance & inked for chance in fine))


def halved(mask: np.ndarray) -> np.ndarray:
    """A mask of truth values at half its size, as 0 and 1. No thin stroke is lost."""
    rows = np.zeros((len(mask) - len(mask) // 2, mask.shape[1] + mask.shape[1] % 2), bool)
    rows[:, : mask.shape[1]] = mask[::2]
    rows[: len(mask) // 2, : mask.shape[1]] |= mask[1::2]
    return (rows.view(np.uint16) > 0).view(np.uint8)
