"""Wraps files as mail programs, Word and PDF writers do."""

import base64
import io
import struct
from email.message import EmailMessage

import pikepdf
from PIL import Image

from tests.flows.sites import zipped


def png(width, height):
    content = io.BytesIO()
    Image.new("L", (width, height), 255).save(content, "PNG")
    return content.getvalue()


def mail(**attachments):
    message = EmailMessage()
    message["From"], message["Subject"] = "werk@example.org", "Scheine"
    message.set_content("Anbei.")
    for name, content in attachments.items():
        message.add_attachment(content, "application", "octet-stream", filename=name)
    return message


def pasted(*pictures):
    return "".join(f'<img src="data:image/png;base64,{base64.encodebytes(one).decode()}">' for one in pictures)


def attached(content, files, *, on_page=False, portfolio=False):
    out = io.BytesIO()
    with pikepdf.open(io.BytesIO(content)) as pdf:
        for name, data in files.items():
            spec = pikepdf.AttachedFileSpec(pdf, data, filename=name)
            if on_page:
                clip = pikepdf.Dictionary(Subtype=pikepdf.Name.FileAttachment, FS=spec.obj, Rect=[0, 0, 9, 9])
                pdf.pages[0].obj.Annots = [*pdf.pages[0].obj.get("/Annots", []), clip]
            else:
                pdf.attachments[name] = spec
        if portfolio:
            pdf.Root.Collection = pikepdf.Dictionary()
        pdf.save(out, deterministic_id=True)
    return out.getvalue()


def docx(files, text="Anbei"):
    return zipped({"[Content_Types].xml": "<x/>", "word/document.xml": f"<w:t>{text}</w:t>"} | files)


def tnef(files, *, as_properties=False, body=b""):
    """Newer Outlooks put name and content among the properties; `body` is HTML."""

    def attribute(level, code, data):
        return struct.pack("<BII", level, code, len(data)) + data + struct.pack("<H", sum(data) & 0xFFFF)

    def properties(values):
        named = struct.pack("<HH16sII", 3, 0x8001, bytes(16), 1, 6) + b"a\0b\0\0\0\0\0" + bytes(4)
        each = [struct.pack("<III", tag, 1, len(data)) + data + bytes(-len(data) % 4) for tag, data in values.items()]
        return struct.pack("<I", len(values) + 1) + named + b"".join(each)

    parts = [b"\x78\x9f\x3e\x22\1\0", attribute(1, 0x69003, properties({0x10130102: body}))]
    for name, content in files.items():
        parts.append(attribute(2, 0x69002, bytes(14)))
        if as_properties:
            values = {0x3707001F: f"{name}\0".encode("utf-16-le"), 0x3701000D: bytes(16) + content}
            parts.append(attribute(2, 0x69005, properties(values)))
        else:
            parts += [attribute(2, 0x18010, f"{name}\0".encode("cp1252")), attribute(2, 0x6800F, content)]
    return b"".join(parts)


def signed(content, piece=None, kind=2):
    """With `piece`, in pieces of open length, as Outlook writes it. `kind` 3 is encrypted."""

    def plain(tag, data):
        return bytes((tag, 0x84)) + struct.pack(">I", len(data)) + data

    def group(tag, *parts):
        return bytes((tag, 0x80)) + b"".join(parts) + b"\0\0" if piece else plain(tag, b"".join(parts))

    pkcs7 = b"\x06\x09\x2a\x86\x48\x86\xf7\x0d\x01\x07"
    pieces = [plain(4, content[at : at + (piece or len(content))]) for at in range(0, len(content), piece or 2**30)]
    inner = [group(0xA0, group(0x24, *pieces) if piece else pieces[0])] if content else []
    data = group(0x30, b"\2\1\1", group(0x31), group(0x30, pkcs7 + b"\1", *inner), group(0x31))
    return group(0x30, pkcs7 + bytes([kind]), group(0xA0, data))
