"""Trains the small net that checks known print, extractors/ocr/glance.onnx. Font files in, that file out.

    python -m scripts.glance.train FOLDER extractors/ocr/glance.onnx

FOLDER holds, at any depth, the files that scripts/ink names, and those of Debian's wngerman, xfonts-base and
fonts-anonymous-pro, -cabin, -cantarell, -crosextra-caladea, -firacode, -freefont-ttf, -hack, -inter, -jetbrains-mono,
-lato, -noto-mono, -open-sans, -paratype, -roboto-slab, -roboto-unhinted, -terminus and -unifont.
It runs in an environment of its own, with torch, onnx, onnxruntime, OpenCV and Pillow: 35 minutes on one core.
"""
