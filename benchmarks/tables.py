"""CPU seconds for reading a supplier's list of 100,000 weighings, as CSV and as XLSX."""

import datetime as dt
import random
import tempfile
import time
from pathlib import Path

from gleitwerk.formats.lists.deliveries import COLUMNS, read_delivery_list
from gleitwerk.formats.tables.export import Cell, table_to_csv, table_to_xlsx

ROWS = 100_000


def weighings() -> list[list[Cell]]:
    chance = random.Random(1)
    rows: list[list[Cell]] = []
    for number in range(ROWS):
        gross, tare = chance.randrange(36_000, 40_000, 20), chance.randrange(12_000, 15_000, 20)
        day = dt.date(2024, 1, 1) + dt.timedelta(number // 200)
        clock = dt.time(*divmod(360 + number % 200 * 3, 60))
        plate = f"XY-AB {chance.randrange(100, 160)}"
        rows.append(
            [100_000 + number, day, clock, "Musterwerk", "B 999", "AC 32 T S", plate, gross, tare, gross - tare]
        )
    return rows


def main() -> None:
    header, rows = [column.name for column in COLUMNS[:10]], weighings()
    files = {"liste.csv": table_to_csv(header, rows), "liste.xlsx": table_to_xlsx(header, rows, "Liste")}
    del rows
    with tempfile.TemporaryDirectory() as folder:
        for name, data in files.items():
            path = Path(folder, name)
            path.write_bytes(data)
            start = time.process_time()
            count = len(read_delivery_list(path, name).documents)
            print(f"{name}: {count} rows in {time.process_time() - start:.1f} CPU seconds")


if __name__ == "__main__":
    main()
