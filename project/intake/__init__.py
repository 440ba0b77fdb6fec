"""Files in `eingang/` → archive and ledger."""
