"""Cases → findings, by the rules of the handbook (HVA B-StB 3.2)."""
