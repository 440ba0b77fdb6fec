"""JPEG files in a PDF, neither recoded nor all in memory at once.

pikepdf holds every stream that it is given until it saves, and the scans of a large site come to gigabytes.
So it saves empty stand-ins, and an incremental update (ISO 32000-1, 7.5.6) replaces them one by one.
"""

import io
from collections.abc import Iterable
from pathlib import Path

import pikepdf
from PIL import Image

from ...model.errors import Fault, InputError
from ...model.reading import Box

_COLOURS = {"L": "/DeviceGray", "RGB": "/DeviceRGB"}
_COVER = "#dddddd"
_PLACE = "/GleitwerkPicture"


class Pictures:
    def __init__(self, pdf: pikepdf.Pdf) -> None:
        self._pdf = pdf
        self._added: dict[Path, pikepdf.Object] = {}

    def add(self, path: Path) -> pikepdf.Object:
        """The image object, with its Width and Height. A page that holds several papers is stored once."""
        if path not in self._added:
            width, height, colours = _shape(path)
            self._added[path] = self._pdf.make_stream(
                b"",
                GleitwerkPicture=len(self._added),
                Type=pikepdf.Name.XObject,
                Subtype=pikepdf.Name.Image,
                ColorSpace=pikepdf.Name(colours),
                BitsPerComponent=8,
                Width=width,
                Height=height,
            )
        return self._added[path]

    def save(self, target: Path) -> None:
        body = io.BytesIO()
        self._pdf.save(body, object_stream_mode=pikepdf.ObjectStreamMode.disable)
        content, paths, offsets = body.getvalue(), list(self._added), {}
        # Saving renumbers the objects, so they are looked up in what was saved.
        with pikepdf.open(body) as saved, target.open("wb") as stream:
            stream.write(content)
            for item in saved.objects:
                if isinstance(item, pikepdf.Stream) and _PLACE in item:
                    offsets[item.objgen[0]] = stream.tell()
                    stream.write(_replacement(item, paths[int(item[_PLACE])].read_bytes()))
            if offsets:
                stream.write(_update(saved.trailer, offsets, int(content.split()[-2]), stream.tell()))


def write_covered(source: Path, windows: Iterable[Box], target: Path) -> None:
    """A new picture with only these parts of the page, so that nothing lies under the cover."""
    width, height, _ = _shape(source)
    with Image.open(source) as page:
        covered = Image.new(page.mode, page.size, _COVER)
        for left, top, right, bottom in windows:
            part = (round(left * width), round(top * height), round(right * width), round(bottom * height))
            covered.paste(page.crop(part), part)
    covered.save(target, "JPEG", quality=90)


def _shape(path: Path) -> tuple[int, int, str]:
    try:
        with Image.open(path, formats=["JPEG"]) as image:
            return image.width, image.height, _COLOURS[image.mode]
    except (OSError, KeyError):
        message = "Dieses Seitenbild im Archiv ist beschädigt. Stellen Sie es aus der letzten Sicherung wieder her."
        raise InputError(Fault(message, str(path))) from None


def _replacement(stand_in: pikepdf.Stream, jpeg: bytes) -> bytes:
    kept = {key: value for key, value in stand_in.stream_dict.items() if key != _PLACE}
    head = pikepdf.Dictionary(kept | {"/Filter": pikepdf.Name.DCTDecode, "/Length": len(jpeg)})
    return b"%d 0 obj\n%b\nstream\n%b\nendstream\nendobj\n" % (stand_in.objgen[0], head.unparse(), jpeg)


def _update(trailer: pikepdf.Object, offsets: dict[int, int], previous: int, start: int) -> bytes:
    entries = b"".join(b"%d 1\n%010d 00000 n \n" % entry for entry in sorted(offsets.items()))
    keys = b" ".join(b"%b %b" % (key.encode(), trailer[key].unparse()) for key in ("/Root", "/Info", "/ID"))
    ending = b"trailer\n<< %b /Size %d /Prev %d >>\nstartxref\n%d\n%%%%EOF\n" % (
        keys,
        int(trailer.Size),
        previous,
        start,
    )
    return b"xref\n0 1\n0000000000 65535 f \n" + entries + ending
