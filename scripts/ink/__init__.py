"""Trains the net that tells pen from print, extractors/image/pen_net.onnx. Font files in, that file out.

    python -m scripts.ink.samples FONTS samples.npy
    python scripts/ink/train.py samples.npy extractors/image/pen_net.onnx

FONTS is a folder that holds, at any depth, the files of Debian's hershey-fonts-data and of fonts-breip, -bwht,
-crosextra-carlito, -dancingscript, -dejavu, -dkg-handwriting, -ecolier-court, -gnutypewriter, -humor-sans,
-inconsolata, -jura, -kristi, -liberation, -ocr-a, -ocr-b, -oxygen, -rufscript, -sjfonts and -urw-base35.
The second step runs in an environment of its own, with torch, numpy and onnx, and takes eight minutes on one core.
"""
