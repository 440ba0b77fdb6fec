"""What a table holds beyond the columns that it is read by: in, its sheet; out, what is plain, and questions."""
