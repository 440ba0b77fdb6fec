"""GAEB DA XML 3.0 to 3.3."""

from collections.abc import Collection
from decimal import Decimal
from functools import cache

from ...model.lv import LVItem
from .listing import Listing, checked_phase, collect_items, is_alternative, priced, reading_sums
from .markup import Element, categories, field, item_to_oz, line_of, text_to_tree
from .source import refusal
from .totals import Sum
from .values import one_line, written_number

_LONG_TEXT_START = 100
_REFUSED = ("Rejected", "ObjToRecj", "Withdrawn")  # abgelehnt, also under objection, and zurückgezogen


def xml_to_listing(text: str, name: str) -> Listing:
    root = text_to_tree(text, name)
    if root.find("{*}Vergabe") is not None:
        raise refusal("Das ist GAEB XML 2. Exportieren Sie als GAEB DA XML 3.x, GAEB 2000 oder GAEB 90.", name)
    phase = checked_phase(field(root, "*/DP"), name)
    sources = ((line_of(item), item) for item in root.iter("{*}Item"))
    refused = {field(info, "CONo") for info in root.iter("{*}COInfo") if field(info, "COStatus") in _REFUSED}
    items = collect_items(name, sources, lambda element: _item(element, refused - {None}))

    @cache
    def sum_of(group: Element | None) -> Sum:
        outer = None if group is None else _group_of(group)
        return _sum(group, None if outer is None else sum_of(outer))

    with reading_sums(name):
        groups = [sum_of(_group_of(item)) for item in root.iter("{*}Item")]
        markups = [
            (sum_of(_group_of(markup)), written_number(field(markup, "IT"), "Der Zuschlag") or Decimal(0))
            for markup in root.iter("{*}MarkupItem")
            if _in_total(markup) and not _rejected(markup, refused - {None})
        ]
    head = {
        "bezeichnung": field(root, "PrjInfo/LblPrj") or field(root, "PrjInfo/NamePrj"),
        "nummer": field(root, "Award/AwardInfo/ContrNo"),
        "auftraggeber": field(root, "Award/OWN/Address/Name1"),
        "auftragnehmer": field(root, "Award/CTR/Address/Name1"),
    }
    return Listing(name, phase, items, groups, markups, head)


def _group_of(element: Element) -> Element | None:
    return next(element.iterancestors("{*}BoQCtgy", "{*}BoQ"), None)


def _sum(group: Element | None, parent: Sum | None) -> Sum:
    def figure(tag: str) -> Decimal | None:
        text = None if group is None else field(group, f"Totals/{tag}") or field(group, f"BoQInfo/Totals/{tag}")
        return written_number(text, f"Die Angabe {tag}")

    return Sum(
        parent=parent,
        stated=figure("Total"),
        percent=figure("DiscountPcnt"),
        amount=None if figure("DiscountPcnt") else figure("DiscountAmt"),  # beside a rate it only repeats that
        agreed=figure("TotalLSUM") or figure("TotAfterDisc"),
    )


def _item(element: Element, refused: Collection[str | None]) -> LVItem:
    rejected = _rejected(element, refused)
    quantity = written_number(field(element, "Qty"), "Die Menge")
    if quantity is None and _yes(element, "LumpSumItem"):
        quantity = Decimal(1)
    item = LVItem(
        oz=item_to_oz(element),
        text=_text(element),
        quantity=quantity,
        unit=one_line(field(element, "QU")),
        unit_price=written_number(field(element, "UP"), "Der Einheitspreis"),
        in_total=_in_total(element) and not rejected,
        free_quantity=_yes(element, "QtyTBD"),
        rejected=rejected,
    )
    discount = written_number(field(element, "DiscountPcnt"), "Der Nachlass")
    return priced(item, written_number(field(element, "IT"), "Der Gesamtbetrag"), discount)


def _rejected(item: Element, refused: Collection[str | None]) -> bool:
    """The status of a Nachtrag stands on the position, or else on a group around it, or in the file's head."""
    heads = [info for boq in item.iterancestors("{*}BoQ") for info in boq.iterchildren("{*}BoQInfo")]
    holders = [item, *reversed(categories(item)), *heads]
    if status := next(filter(None, (field(holder, "COStatus") for holder in holders)), None):
        return status in _REFUSED
    return any(field(holder, "CONo") in refused for holder in holders)


def _yes(element: Element, tag: str) -> bool:
    return (field(element, tag) or "").lower() in ("yes", "true", "1")


def _in_total(item: Element) -> bool:
    optional = field(item, "Provis") not in (None, "No", "WithTotal") and not _yes(item, "ProvisAccpt")
    if optional or _yes(item, "NotAppl") or not _chosen(item, "ALNSerNo"):
        return False
    return all(_chosen(group, "ALNBSerNo") and not _yes(group, "NotApplBoQ") for group in categories(item))


def _chosen(element: Element, serial: str) -> bool:
    """An award may take the alternative and drop the Grundausführung."""
    if award := field(element, "Accepted"):
        return award != "BasReject"
    return not is_alternative(field(element, serial))


def _text(item: Element) -> str | None:
    """The Kurztext, or else the start of the Langtext."""
    for tag, length in (("OutlineText", None), ("DetailTxt", _LONG_TEXT_START)):
        found = item.find(f"{{*}}Description//{{*}}{tag}")
        if found is not None and (text := _flowed(found)):
            return text[:length]
    return None


def _flowed(element: Element) -> str | None:
    """Paragraphs and breaks part words; a span may end in the middle of one."""
    for block in element.iter("{*}p", "{*}br", "{*}div", "{*}li", "{*}TextComplement"):
        block.text, block.tail = f" {block.text or ''}", f" {block.tail or ''}"
    for unread in element.iter("{*}image", "{*}OutlTSA", "{*}OutlTSB", "{*}ComplTSA", "{*}ComplTSB"):
        unread.text = None
    return one_line("".join(map(str, element.itertext())))
